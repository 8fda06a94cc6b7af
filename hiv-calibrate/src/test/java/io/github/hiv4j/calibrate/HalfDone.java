package io.github.hiv4j.calibrate;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.model.Model;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.simulation.Simulation;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The calibrations that 0.1.0 was half way through when it wrote the samples in {@code format-1/half-done}. */
final class HalfDone {
    private HalfDone() {}

    static Set<String> names() {
        return methods().keySet();
    }

    static Calibration calibration(String name) {
        return Calibration.of(clinic())
                .target(
                        name.endsWith("filter")
                                ? Target.range("population", 2003, 49.9, 50.1)
                                : Target.normal("population", 2003, 50, 2))
                .method(methods().get(name))
                .runner(Runner.threads(1));
    }

    /** Laplace has none: 0.1.0 saves it only when it has finished. */
    private static Map<String, Method> methods() {
        Metropolis chains =
                Method.metropolis().chains(2).warmUp(100).iterations(200).keep(10);
        Map<String, Method> methods = new TreeMap<>();
        methods.put("filter", Method.filter(40));
        methods.put("screened-filter", Method.filter(40).screenWith(clinic(), 0.1));
        methods.put("keep-best", Method.keepBest(6000, 8));
        methods.put("abc-rejection", Method.abcRejection(6000, 8));
        methods.put("metropolis", chains);
        methods.put("fixed-step-metropolis", chains.steps(Map.of("referrals", 5.0, "wait", 0.03)));
        methods.put("nuts", Method.nuts().chains(2).warmUp(40).iterations(60).keep(10));
        methods.put("imis", Method.imis().initialDraws(60).drawsPerStep(20).keep(60));
        methods.put("abc-smc", Method.abcSmc(20).waves(4));
        methods.put(
                "refit",
                Method.refit(Priors.of(clinic().parameters()).sample(Design.SOBOL, 384, 1))
                        .vary("referrals", 1, 1000));
        return methods;
    }

    static Simulation clinic() {
        Compartment waiting = Compartment.named("waiting");
        Parameter referrals = Parameter.named("referrals").value(100).prior(Distribution.uniform(50, 150));
        Parameter wait = Parameter.named("wait").value(0.5).prior(Distribution.gamma(8, 0.0625));
        return Simulation.of(Model.builder()
                        .compartment(waiting.initially(10))
                        .flow(Flow.named("referral").to(waiting).people(referrals))
                        .flow(Flow.named("start").from(waiting).rate(Rate.meanYears(wait)))
                        .build())
                .from(2000)
                .to(2003);
    }
}
