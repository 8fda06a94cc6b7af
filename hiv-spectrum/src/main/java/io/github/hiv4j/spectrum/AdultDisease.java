package io.github.hiv4j.spectrum;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.spectrum.AdultStates.ON_ART;
import static io.github.hiv4j.spectrum.AdultStates.TREATMENT;
import static io.github.hiv4j.spectrum.AdultStates.UNTREATED;
import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;

/** What happens to people with HIV in a sub-step, other than starting ART. */
final class AdultDisease {
    static final String PROGRESSION = "progression";
    static final String AIDS_DEATHS = "aids_deaths";
    static final String DROPOUT = "art_dropout";

    private final ProjectionYears years;

    AdultDisease(ProjectionYears years) {
        this.years = years;
    }

    /** The flows of the era of ART, or of the years before it. */
    List<Flow> flows(boolean art) {
        Expression mortality = years.fixed(SpectrumInput.UNTREATED_MORTALITY);
        if (art && years.file.version().scalesUntreatedMortality()) {
            mortality = mortality.times(People.in(UNTREATED, SEX, AGE, CD4).ratio(People.in(INFECTED, SEX, AGE, CD4)));
        }
        Group withHiv = INFECTED.and(ProjectionYears.alive(art));
        Expression aids = AdultStates.byTreatment(mortality, years.current(SpectrumInput.ART_MORTALITY));
        Expression excess = years.fixed(SpectrumInput.ART_EXCESS_MORTALITY)
                .except(UNTREATED, years.fixed(SpectrumInput.UNTREATED_EXCESS_MORTALITY));
        List<Flow> flows = new ArrayList<>(List.of(
                Flow.named(PROGRESSION).from(UNTREATED).along(CD4).rate(inStep(years.fixed(SpectrumInput.PROGRESSION))),
                Flow.named(AIDS_DEATHS).from(withHiv).rate(inStep(aids)),
                Flow.named("excess_deaths").from(withHiv).rate(inStep(excess))));
        if (art) {
            flows.add(Flow.named("time_on_art").from(ON_ART).along(TREATMENT).rate(inStep(Expression.of(2))));
            flows.add(dropout());
        }
        return flows;
    }

    private Flow dropout() {
        Expression share = inStep(
                years.current(SpectrumInput.DROPOUT).over(List.of(SEX, AGE)).called("dropout_rate"));
        List<String> stages = CD4.levels();
        Group recovered = years.file.version().recoversCd4OnArt()
                ? TREATMENT.is("over_12_months").and(CD4.is(stages.get(0)).not())
                : Group.all().not();
        Flow flow = Flow.named(DROPOUT)
                .from(ON_ART.and(recovered.not()))
                .to(UNTREATED)
                .rate(share);
        for (int stage = 1; stage < stages.size() && years.file.version().recoversCd4OnArt(); stage++) {
            flow = flow.and()
                    .from(recovered.and(CD4.is(stages.get(stage))))
                    .to(UNTREATED.and(CD4.is(stages.get(stage - 1))))
                    .rate(share);
        }
        return flow;
    }

    private static Expression inStep(Expression perYear) {
        return perYear.times(ProjectionYears.STEP);
    }
}
