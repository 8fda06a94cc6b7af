package io.github.hiv4j.agent;

import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.Progression;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.care.Treatment;
import io.github.hiv4j.agent.care.ViralLoad;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Covariate;
import io.github.hiv4j.agent.contact.Regression;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Ageing;
import io.github.hiv4j.agent.demography.Arrivals;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.agent.demography.Deaths;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.strata.Dimension;

/** A small model that uses every ready step, with partners paired at random. */
final class Town {
    static final Dimension RISK = Dimension.of("risk", "low", "high");
    static final Parameter TESTING = Parameter.named("testing_rate").value(0.3).validBetween(0, 100);

    static AgentModel.Builder builder() {
        Cohort people = Cohort.of(400).ages(15, 50).trait(RISK, 0.7, 0.3).build();
        return AgentModel.builder()
                .from(2000)
                .reportBy(RISK)
                .step(people)
                .step(Hiv.firstInfections(Expression.of(0.2)))
                .step(Ageing.until(50))
                .step(Deaths.at(0.02))
                .step(Arrivals.of(people, 18, 15))
                .step(Testing.at(TESTING).onPrepEvery(Expression.of(0.25)))
                .step(Treatment.startsAt(Expression.of(2))
                        .stopsAt(Expression.of(0.3))
                        .restartsAt(Expression.of(0.2)))
                .step(Progression.acute(Expression.of(0.1), Expression.of(0.2)).aidsAfter(Expression.of(5)))
                .step(ViralLoad.setPoint(Expression.of(4.5)).onArt(Expression.of(1.5), Expression.of(13)))
                .step(Step.of("pairing", Town::pairing))
                .step(Acts.none()
                        .poisson(
                                Regression.intercept(4)
                                        .plus(-0.1, Covariate.DURATION)
                                        .plus(-0.01, Covariate.AGE_SUM),
                                "main"))
                .step(Condoms.none().logistic(Regression.intercept(0).plus(-1, Covariate.either(Hiv.ON_PREP)), "main"))
                .step(PrepUptake.startsAt(0).startsAfterTest(0.5).stopsAt(1))
                .step(Transmission.perAct(Expression.of(0.01))
                        .byViralLoad(Expression.of(2.45), Expression.of(4.5), Expression.of(0.99))
                        .condomOdds(Expression.of(0.2))
                        .recipientOdds(Hiv.ON_PREP, Expression.of(0.1))
                        .build());
    }

    private static Step.Action pairing(World world, Draws random) {
        Agents agents = world.agents();
        Ties ties = agents.ties("main");
        return () -> {
            for (int tie = ties.size() - 1; tie >= 0; tie--) {
                if (random.chance(0.01)) {
                    ties.remove(tie);
                }
            }
            for (int i = 0; i < 2; i++) {
                int one = random.nextInt(agents.slots());
                int other = random.nextInt(agents.slots());
                if (one != other && agents.isPresent(one) && agents.isPresent(other) && ties.find(one, other) < 0) {
                    ties.add(one, other, world.tick());
                }
            }
        };
    }
}
