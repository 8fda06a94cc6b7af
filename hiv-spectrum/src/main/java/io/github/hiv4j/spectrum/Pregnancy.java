package io.github.hiv4j.spectrum;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE;
import static io.github.hiv4j.spectrum.AdultStates.TREATMENT;
import static io.github.hiv4j.spectrum.AdultStates.WOMEN;
import static io.github.hiv4j.spectrum.AdultStates.ages;
import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Group;

/** Births to women with HIV, who are less fertile than others. Its values are by age, and 0 from age 50. */
final class Pregnancy {
    private static final Group MOTHERS = WOMEN.and(ages(15, 49));

    private final ProjectionYears years;
    private final Expression factor;

    /** The factor multiplies the file's relative fertility with HIV. */
    Pregnancy(ProjectionYears years, Parameter factor) {
        this.years = years;
        this.factor = factor.max(0);
    }

    /** The births this year to each untreated woman, by age and CD4, as a sub-step's ART is shared out. */
    Expression birthsPerUntreatedWoman(Expression peopleAfterOpening) {
        Expression women = AdultDemography.lastYear(People.in(MOTHERS, AGE)).plus(peopleAfterOpening.at(WOMEN));
        Expression births = years.current(SpectrumInput.FERTILITY).times(women).times(0.5);
        Expression relative = years.current(SpectrumInput.RELATIVE_FERTILITY);
        Expression fertile =
                People.in(SUSCEPTIBLE.and(MOTHERS), AGE).plus(weighted(relative).before(AdultDisease.PROGRESSION));
        return births.max(0).times(fertile.inverseOrZero()).times(factor).times(relative);
    }

    /** The share of births, in the year that has just ended, that were to women with HIV. */
    Expression prevalence() {
        Expression withHiv = People.in(INFECTED.and(MOTHERS), AGE);
        Expression positive = overYear(withHiv);
        Expression negative = overYear(People.in(SUSCEPTIBLE.and(MOTHERS), AGE));
        Expression fertile =
                weighted(ended(SpectrumInput.RELATIVE_FERTILITY)).ratio(withHiv).times(positive);
        Expression births = ended(SpectrumInput.FERTILITY).times(positive.plus(negative));
        return births.times(fertile.ratio(negative.plus(fertile))).sum(AGE).ratio(births.sum(AGE));
    }

    private Expression ended(SpectrumInput input) {
        return years.file.input(input).toSteps(0);
    }

    private static Expression overYear(Expression people) {
        return AdultDemography.lastYear(people).plus(people).times(0.5);
    }

    /** The women with HIV, each weighted by her relative fertility. */
    private Expression weighted(Expression relative) {
        Group early = TREATMENT.is("untreated", "under_6_months");
        Expression established = People.in(INFECTED.and(MOTHERS).and(early.not()), AGE);
        return relative.times(People.in(early.and(MOTHERS), AGE, CD4))
                .sum(CD4)
                .plus(years.fixed(SpectrumInput.RELATIVE_FERTILITY_ON_ART).times(established))
                .times(factor);
    }
}
