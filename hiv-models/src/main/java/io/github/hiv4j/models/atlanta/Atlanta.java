package io.github.hiv4j.models.atlanta;

import io.github.hiv4j.agent.AgentModel;
import io.github.hiv4j.agent.AgentSimulation;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.io.DataFile;
import io.github.hiv4j.models.published.PublishedModel;
import io.github.hiv4j.network.Diagnostics;
import io.github.hiv4j.network.NetworkFit;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.scenario.Scenario;
import java.util.List;

/**
 * The model of Jenness, Johnson, Hoover, Smith and Delaney, AIDS 2020; 34(14): 2103-2113. Time is in years of 52 weeks
 * since the burn-in began, so week 3120 ends at 60. Where the supplement and the authors' code differ, it follows the code.
 */
public final class Atlanta {
    /** The year in which stage 1 ends and PrEP begins. */
    public static final double PREP_START = 60;
    /** The year in which stage 2 ends and the scenarios begin. */
    public static final double SCENARIOS_START = 65;
    /** The year in which the scenarios end. */
    public static final double END = 75;

    private Atlanta() {}

    /** The men, their networks and their week. */
    public static AgentModel model() {
        return Outcomes.addTo(AgentModel.builder()
                        .from(1 / Inputs.WEEKS)
                        .ticksPerYear(Inputs.WEEKS)
                        .reportBy(Men.RACE)
                        .step(Men.cohort())
                        .step(Men.firstInfections())
                        .step(Men.ageing())
                        .step(Men.deaths())
                        .step(Men.arrivals())
                        .step(Care.testing())
                        .step(Care.treatment())
                        .step(Care.progression())
                        .step(Care.viralLoad())
                        .step(Care.acuteDip())
                        .step(Partnerships.step())
                        .step(Sex.acts())
                        .step(Sex.condoms())
                        .step(Step.of("risk_history", RiskHistory::new))
                        .step(Care.prep())
                        .step(Sex.transmission()))
                .build();
    }

    /** All three stages. The first two run once for a seed, and scenarios and replicates branch from their end. */
    public static AgentSimulation simulation() {
        return AgentSimulation.of(model(), END).burnInUntil(SCENARIOS_START);
    }

    /** The model with its citation, targets and ABC-SMC calibration. */
    public static PublishedModel published() {
        return new Paper();
    }

    /** The three networks' coefficients, fitted to the targets of a parameter set. */
    public static NetworkFit networkFit(ParameterSet set) {
        return Partnerships.fit(set);
    }

    /** Starts a check of the fitted networks against their targets, among men who neither age nor leave. */
    public static Diagnostics.Builder networkDiagnostics(ParameterSet set) {
        return Diagnostics.of(networkFit(set), Partnerships.census(set));
    }

    /** The paper's 50 scenarios. Each is compared with the base of its own mode. */
    public static List<Scenario> scenarios() {
        return Interventions.all();
    }

    /** The scenario of this name, such as {@code linked_base} or {@code linked_joint_all_x10}. */
    public static Scenario scenario(String name) {
        List<Scenario> all = scenarios();
        return all.stream()
                .filter(scenario -> scenario.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Problems.unknown(
                        "scenario", name, all.stream().map(Scenario::name).toList())));
    }

    /** A scenario in which all men test so many times as often, and stop ART so many times less often. */
    public static Scenario screenAndRetain(PrepMode mode, double testing, double retention) {
        return Interventions.in(mode, Interventions.joint(testing, retention));
    }

    /**
     * The authors' targets, each a mean over the last year of its stage:
     * {@code stage,measure,group,target,authors_simulated,sd_between_runs,use,tuned_parameter,source}. The standard
     * deviation is ours, over 100 runs at the default parameters.
     */
    public static Table targets() {
        return DataFile.resource(Atlanta.class, "targets.csv").table();
    }
}
