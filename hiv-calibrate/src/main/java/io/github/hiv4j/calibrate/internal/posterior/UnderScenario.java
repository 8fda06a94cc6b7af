package io.github.hiv4j.calibrate.internal.posterior;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Results;
import io.github.hiv4j.run.Batch;
import io.github.hiv4j.run.Simulator;
import io.github.hiv4j.scenario.Scenario;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A simulator whose every run is under one scenario, with the parameters that the scenario brings. */
public record UnderScenario(Simulator simulator, Scenario scenario) implements Simulator {
    public static UnderScenario of(Simulator any) {
        return any instanceof UnderScenario under ? under : new UnderScenario(any, Scenario.base());
    }

    @Override
    public List<Parameter> parameters() {
        Map<String, Parameter> all = new LinkedHashMap<>();
        Stream.concat(
                        simulator.parameters().stream(),
                        scenario.changes().stream().flatMap(change -> change.amount().parameters().stream()))
                .forEach(parameter -> all.putIfAbsent(parameter.name(), parameter));
        return List.copyOf(all.values());
    }

    @Override
    public List<Measure> measures() {
        return simulator.measures();
    }

    @Override
    public List<Results> run(Batch batch) {
        return simulator.run(new Batch(
                batch.sets(), List.of(scenario), batch.measures(), batch.limits(), batch.seed(), batch.firstRun()));
    }

    @Override
    public void check(List<Scenario> scenarios, List<Measure> measures) {
        simulator.check(List.of(scenario), measures);
    }

    @Override
    public int batchSize() {
        return simulator.batchSize();
    }

    @Override
    public boolean isStochastic() {
        return simulator.isStochastic();
    }

    @Override
    public String fingerprint() {
        return simulator.fingerprint();
    }
}
