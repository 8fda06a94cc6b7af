package io.github.hiv4j.spectrum;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE;
import static io.github.hiv4j.spectrum.AdultStates.UNTREATED;
import static io.github.hiv4j.spectrum.AdultStates.ages;
import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Group;

/** Shares a rate of infection at the reference ages among the sexes and all ages, by the file's ratios. */
final class AdultInfections {
    static final String FLOW = "infections";

    private final ProjectionYears years;
    private final Expression ageRatio;
    private final Expression sexRatio;

    AdultInfections(ProjectionYears years) {
        this.years = years;
        ageRatio = years.current(SpectrumInput.INCIDENCE_AGE_RATIO);
        sexRatio = Expression.by(SEX, Expression.of(1), years.current(SpectrumInput.INCIDENCE_SEX_RATIO));
    }

    /** The file's incidence, which is of those without HIV as last year ended, over a step of so many years. */
    Flow fromIncidence(double length) {
        Group reference = ages(15, years.file.settings().lastReferenceAge());
        Expression atRisk = AdultDemography.lastYear(People.in(SUSCEPTIBLE.and(reference), SEX));
        return flow(risk(years.current(SpectrumInput.INCIDENCE).times(length), atRisk, reference));
    }

    /** A yearly rate among those now without HIV at ages 15-49, over a sub-step. */
    Flow fromForce(Expression perYear) {
        Group reference = ages(15, 49);
        Expression atRisk = People.in(SUSCEPTIBLE.and(reference), SEX);
        // The priors' tails allow epidemics that reach everybody of some age. The data should rule those out.
        return flow(risk(perYear.times(ProjectionYears.STEP), atRisk, reference).min(1));
    }

    private Expression risk(Expression share, Expression atRisk, Group reference) {
        Expression weighted = atRisk.times(sexRatio);
        Expression bySex = share.times(atRisk.sum(SEX))
                .times(weighted)
                .times(weighted.sum(SEX).inverseOrZero());
        Expression exposed =
                ageRatio.times(People.in(SUSCEPTIBLE.and(reference), SEX, AGE)).sum(AGE);
        return bySex.times(exposed.inverseOrZero()).times(ageRatio);
    }

    private Flow flow(Expression risk) {
        Expression stages = years.fixed(SpectrumInput.CD4_AT_INFECTION);
        return Flow.named(FLOW)
                .from(SUSCEPTIBLE)
                .to(INFECTED.and(UNTREATED))
                .split(stages.ratio(stages.sum(CD4)), CD4)
                .rate(risk);
    }
}
