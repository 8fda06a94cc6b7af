package io.github.hiv4j.tutorial;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentOutput;
import io.github.hiv4j.agent.care.Hiv;
import io.github.hiv4j.agent.care.PrepUptake;
import io.github.hiv4j.agent.care.Testing;
import io.github.hiv4j.agent.contact.Acts;
import io.github.hiv4j.agent.contact.Condoms;
import io.github.hiv4j.agent.contact.Transmission;
import io.github.hiv4j.agent.demography.Cohort;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.network.Layer;
import io.github.hiv4j.network.Network;
import io.github.hiv4j.strata.Dimension;

/** People with main and casual partners, of whom those at high risk are offered PrEP. Its numbers are made up. */
public final class PrepNetwork {
    private PrepNetwork() {}

    /** The model, from 2020. */
    public static AgentModel model() {
        var risk = Dimension.of("risk", "low", "high");
        Cohort people = Cohort.of(4000).trait(risk, 0.8, 0.2).build();
        Layer main = Layer.persistent("main")
                .meanDegree(0.5)
                .maxDegree(1)
                .duration(3)
                .build();
        Layer casual = Layer.persistent("casual")
                .meanDegree(0.4)
                .meanDegree(risk, "high", 1)
                .duration(0.5)
                .build();

        return AgentModel.builder()
                .from(2020)
                .reportBy(risk)
                .step(people)
                .step(Hiv.firstInfections(Parameter.named("first_prevalence").value(0.1)))
                .step(Testing.at(1).onPrepEvery(0.25))
                .step(PrepUptake.startsAt(Expression.by(risk, 0, 0.5).called("prep_uptake"))
                        .stopsAt(0.5))
                .step(Network.of(main, casual).fit(people).step())
                .step(Acts.none().perYear(80, "main").perYear(40, "casual"))
                .step(Condoms.none().inShare(0.3, "casual"))
                .step(Transmission.perAct(0.005)
                        .condomOdds(0.2)
                        .recipientOdds(Hiv.ON_PREP, 0.1)
                        .build())
                .output("prep_coverage", AgentOutput.share(Hiv.ON_PREP, Hiv.UNINFECTED))
                .build();
    }
}
