package io.github.hiv4j.spectrum;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE;
import static io.github.hiv4j.spectrum.AdultStates.TREATMENT;
import static io.github.hiv4j.spectrum.AdultStates.ages;
import static io.github.hiv4j.spectrum.SpectrumStrata.AGE;
import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.compartment.Event;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.model.ModelBuilder;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.List;

/** Deaths from other causes than HIV, ageing, those who turn 15, and migration. */
final class AdultDemography {
    private static final String DEATHS = "background_deaths";
    private static final String ENTRY = "entry";
    private static final String EMIGRATION = "emigration";
    private static final Dimension[] ALL_LEVELS = {SEX, AGE, CD4, TREATMENT};

    private final ProjectionYears years;
    private final SpectrumFile file;

    /** The chance of reaching each age from the one before. */
    private final Expression survival;

    /** As a step of its own, since it comes before the population's ageing. */
    private record BackgroundDeaths(@Override List<Event> events) implements ModelPart {}

    AdultDemography(ProjectionYears years) {
        this.years = years;
        file = years.file;
        survival = years.current(file.input(SpectrumInput.SURVIVAL).only(AGE));
    }

    /** A value as last year ended. */
    static Expression lastYear(Expression value) {
        return value.before(DEATHS);
    }

    /** Adds all that comes before a year's sub-steps. */
    void openYears(ModelBuilder model) {
        Expression oldest = years.current(SpectrumInput.SURVIVAL_OVER_80);
        Expression dying = Expression.tabulate(List.of(AGE), cell -> {
                    int next = AGE.indexOf(cell.level(AGE)) + 1;
                    return next == AGE.size()
                            ? oldest
                            : survival.at(AGE.is(AGE.levels().get(next)));
                })
                .complement();
        model.part(new BackgroundDeaths(years.inBothEras(
                1,
                0,
                art -> List.of(
                        Flow.named(DEATHS).from(ProjectionYears.alive(art)).rate(dying)))));
        model.population(Population.builder()
                .size(file.input(SpectrumInput.POPULATION)
                        .only(AGE)
                        .inYear(file.firstYear())
                        .toExpression())
                .ageingByCohort(AGE)
                .build());
        model.event(Event.every(1, entry()));
        if (!file.version().usesCalendarYears()) {
            years.inBothEras(1, 0, this::migration).forEach(model::event);
        }
    }

    /** Adds what comes after them. */
    void closeYears(ModelBuilder model) {
        if (file.version().usesCalendarYears()) {
            years.inBothEras(1, 1 - ProjectionYears.STEP, this::migration).forEach(model::event);
        }
    }

    /** The people by sex and age as the year's first sub-step finds them. */
    Expression afterOpening() {
        Expression people = People.all(SEX, AGE);
        return file.version().usesCalendarYears()
                ? people.plus(People.moving(ENTRY, Group.all(), SEX, AGE)).before(ENTRY)
                : people.plus(migrants()).before(EMIGRATION);
    }

    private Flow entry() {
        Group youngest = ages(15, 15);
        Expression surviving = survival.at(youngest);
        Expression withHiv = AdultStates.byTreatment(
                years.current(SpectrumInput.ENTRANTS_UNTREATED), years.current(SpectrumInput.ENTRANTS_ON_ART));
        return Flow.named(ENTRY)
                .to(SUSCEPTIBLE.and(youngest))
                .people(years.current(SpectrumInput.ENTRANTS_WITHOUT_HIV).times(surviving))
                .and()
                .to(INFECTED.and(youngest))
                .people(withHiv.times(surviving));
    }

    /** Migrants have the residents' mix of HIV states. */
    private List<Flow> migration(boolean art) {
        Group alive = ProjectionYears.alive(art);
        Expression perHead = People.in(alive, SEX, AGE).inverseOrZero();
        Expression migrants = migrants();
        Expression arriving = migrants.max(0).times(perHead);
        return List.of(
                Flow.named(EMIGRATION)
                        .from(alive)
                        .rate(migrants.unaryMinus().max(0).times(perHead)),
                Flow.named("immigration")
                        .to(SUSCEPTIBLE)
                        .people(arriving.times(People.in(SUSCEPTIBLE, SEX, AGE)))
                        .and()
                        .to(INFECTED)
                        .people(arriving.times(People.in(INFECTED.and(alive), ALL_LEVELS))));
    }

    /** Net migrants by sex and age. In mid-year files they arrive through the year, and so age and die on the way. */
    private Expression migrants() {
        LabelledArray net = file.input(SpectrumInput.NET_MIGRANTS);
        if (file.version().usesCalendarYears()) {
            return years.current(net.only(AGE));
        }
        Expression byCohort = years.current(LabelledArray.tabulate(List.of(SEX, AGE, file.years()), i -> {
            int age = 15 + i[1];
            return (net.get(i[0], age, i[2]) * (age == 80 ? 2 : 1) + net.get(i[0], age - 1, i[2])) / 2;
        }));
        Expression oldest = People.in(ages(80, 80), SEX)
                .times(lastYear(People.in(ages(79, 80), SEX)).inverseOrZero());
        return byCohort.times(survival.except(ages(80, 80), oldest).plus(1).times(0.5));
    }
}
