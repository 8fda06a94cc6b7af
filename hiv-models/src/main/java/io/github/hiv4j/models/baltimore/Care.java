package io.github.hiv4j.models.baltimore;

import static io.github.hiv4j.models.baltimore.Inputs.ACUTE;
import static io.github.hiv4j.models.baltimore.Inputs.AGE;
import static io.github.hiv4j.models.baltimore.Inputs.CD4;
import static io.github.hiv4j.models.baltimore.Inputs.CHRONIC;
import static io.github.hiv4j.models.baltimore.Inputs.RACE;
import static io.github.hiv4j.models.baltimore.Inputs.SETTLED;
import static io.github.hiv4j.models.baltimore.Inputs.SPVL;
import static io.github.hiv4j.models.baltimore.Inputs.TABLE;
import static io.github.hiv4j.models.baltimore.Inputs.input;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.prevention.Prep;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/** States of testing and care, and the flows between them. PrEP is open to undiagnosed men who test. */
enum Care {
    NEVER_TESTS,
    TESTS,
    DIAGNOSED,
    IN_CARE,
    PARTLY_SUPPRESSED,
    FIRST_YEAR,
    SECOND_YEAR,
    LATER_YEARS,
    NOT_ADHERENT,
    STOPPED_ART;

    static final Dimension STATES = Dimension.of(Care.class);
    static final Group UNDIAGNOSED = Group.of(NEVER_TESTS, TESTS);
    static final Group SUPPRESSED = Group.of(FIRST_YEAR, SECOND_YEAR, LATER_YEARS);
    static final Group ADHERENT = Group.of(PARTLY_SUPPRESSED).or(SUPPRESSED);
    static final Group ON_ART = ADHERENT.or(Group.of(NOT_ADHERENT));

    static final Expression TESTING_HABIT = divide(input("never_test"), NEVER_TESTS, TESTS);

    /** The share of suppressed men who, in a disruption, transmit and die as if untreated. */
    static final Expression LOST_SUPPRESSION =
            Expression.of(0).called("lost_suppression").checkedAsProbability("the share who lose suppression");

    private static final Expression LINKED = divide(input("link_now"), IN_CARE, DIAGNOSED);
    private static final Expression TESTING = Rate.fromProbability(
                    Series.linear()
                            .at(1985, 0)
                            .at(1996, input("test_1996"))
                            .at(2004, input("test_{age}{race}", AGE, RACE)),
                    1)
            .called("testing");

    static Prep prep() {
        return Prep.asStates(input("e_prep"))
                .eligible(Group.of(TESTS))
                .startsAt(TESTING.times(Series.linear().at(2012, 0).at(2020, input("prep_uptake"))))
                .stopsAt(input("prep_drop_{age}{race}", AGE, RACE))
                .adherence(input("prep_adh_{age}{race}", AGE, RACE))
                .testing(input("prep_test"), UNDIAGNOSED, LINKED, STATES)
                .build();
    }

    static Flow[] flows() {
        Expression linkage = input("link_b").times(Expression.by(RACE, Expression.of(1), input("link_ratio_w")));
        Expression leaving = input("omega_w").times(Expression.by(RACE, input("omega_ratio_b"), Expression.of(1)));
        Expression months =
                TABLE.matching("supp_months_{spvl}", SPVL.is("unset").not(), SPVL);
        Expression dropout = input("art_drop");
        return new Flow[] {
            // It starts from all the undiagnosed, so that a campaign reaches those whom routine testing does not.
            Flow.named("diagnosis")
                    .from(Compartment.INFECTED.and(UNDIAGNOSED))
                    .split(LINKED, STATES)
                    .rate(TESTING.onlyIn(Prep.OTHERS.and(TESTS))),
            Flow.named("linkage").from(DIAGNOSED).to(IN_CARE).rate(linkage),
            Flow.named("leaving_care").from(IN_CARE).to(DIAGNOSED).rate(leaving.times(dropout)),
            artInitiation(),
            Flow.named("suppression")
                    .from(CHRONIC.and(PARTLY_SUPPRESSED))
                    .to(FIRST_YEAR)
                    .rate(Rate.meanMonths(months))
                    .and()
                    .from(ACUTE.and(PARTLY_SUPPRESSED))
                    .to(FIRST_YEAR)
                    .split(SETTLED, CD4, SPVL)
                    .rate(Rate.meanMonths(input("supp_months_0"))),
            Flow.named("years_on_art")
                    .from(FIRST_YEAR)
                    .to(SECOND_YEAR)
                    .rate(Rate.meanMonths(Expression.of(12).minus(months)))
                    .and()
                    .from(SECOND_YEAR)
                    .to(LATER_YEARS)
                    .rate(1),
            Flow.named("art_stop")
                    .from(CHRONIC.and(ON_ART))
                    .to(STOPPED_ART)
                    .rate(dropout.except(Group.of(LATER_YEARS), dropout.times(input("art_drop_ratio"))))
                    .and()
                    .from(ACUTE.and(ON_ART))
                    .to(STOPPED_ART)
                    .split(SETTLED, CD4, SPVL)
                    .rate(dropout),
            Flow.named("return_to_care").from(STOPPED_ART).to(IN_CARE).rate(input("reenrol"))
        };
    }

    /** Men start from care when guidelines allow, and from anywhere when symptoms drive them to. */
    private static Flow artInitiation() {
        Expression eligible = Series.steps(0)
                .at(1996, 1)
                .at(1998, Expression.indicator(CD4.is("2", "3", "4")))
                .at(2001 + 1 / 12.0, Expression.indicator(CD4.is("3", "4")))
                .at(2009 + 11 / 12.0, Expression.indicator(CD4.is("2", "3", "4")))
                .at(2012 + 2 / 12.0, 1);
        Expression fromCare = input("art_start").times(eligible).called("art_from_care");
        Expression onSymptoms = TABLE.matching("psi_{cd4}", ACUTE.not(), CD4)
                .except(ACUTE, input("psi_1"))
                .from(1996)
                .called("art_on_symptoms");
        Expression rate = onSymptoms
                .plus(fromCare.onlyIn(Group.of(IN_CARE)))
                .except(Group.of(STOPPED_ART), onSymptoms.times(input("psi_ratio")));
        Expression adherent = input("adherent");
        return Flow.named("art_initiation")
                .from(CHRONIC.and(ON_ART.not()))
                .to(Group.of(PARTLY_SUPPRESSED), adherent)
                .to(Group.of(NOT_ADHERENT), adherent.complement())
                .rate(rate)
                .and()
                .from(ACUTE.and(ON_ART.not()))
                .to(Group.of(PARTLY_SUPPRESSED), adherent)
                .to(Group.of(NOT_ADHERENT), adherent.complement())
                .split(SETTLED, CD4, SPVL)
                .rate(rate);
    }

    private static Expression divide(Expression share, Care some, Care rest) {
        return share.onlyIn(Group.of(some)).except(Group.of(rest), share.complement());
    }
}
