package io.github.hiv4j.spectrum;

import static io.github.hiv4j.spectrum.SpectrumStrata.CD4;
import static io.github.hiv4j.spectrum.SpectrumStrata.SEX;

import io.github.hiv4j.cascade.Art;
import io.github.hiv4j.compartment.Quota;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Series;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.population.Population;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.spectrum.StoredResults.Quantity;
import io.github.hiv4j.strata.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A file's demography, natural history and numbers on ART, as parts for a model of your own: adults by {@link
 * SpectrumStrata#SEX} and your age bands, in continuous time. Times are calendar years, so 2010.0 is 1 January 2010.
 * After the file's final year, its last values hold. Immutable.
 */
public final class SpectrumParts {
    private static final double STEP = 0.1;

    /** Keeps a rate finite where a file has nobody survive. */
    private static final double LEAST_SURVIVAL = 1e-6;

    private final SpectrumFile file;
    private final AgeBands bands;
    private final double start;

    /** Spectrum's year Y is the state at the time Y plus this. */
    private final double yearEnd;

    private SpectrumParts(SpectrumFile file, AgeBands bands, double start) {
        this.file = file;
        this.bands = bands;
        this.start = start;
        yearEnd = file.version().usesCalendarYears() ? 1 : 0.5;
        if (!(start >= file.firstYear() && start <= file.finalYear() + yearEnd)) {
            throw new BadInputException("The start, " + Problems.show(start) + ", is outside the years of '" + file
                    + "'. Give a time from " + file.firstYear() + " to " + file.finalYear() + ".");
        }
    }

    /** The parts for a simulation that starts at this time, with adult age bands such as 15-24, 25-49 and 50+. */
    public static SpectrumParts of(SpectrumFile file, Dimension ages, double start) {
        return new SpectrumParts(file, new AgeBands(ages), start);
    }

    /**
     * The population at the start, with its entrants, ageing, deaths from other causes than HIV and net migration.
     * Stratify it further, or build it. People leave each band as they do in Spectrum's own population, which keeps the
     * pyramid's shape. Entrants are all without HIV.
     */
    public Population.Builder population() {
        LabelledArray survival = file.input(SpectrumInput.SURVIVAL);
        LabelledArray migrants = file.input(SpectrumInput.NET_MIGRANTS);
        Expression entrants = LabelledArray.tabulate(
                        List.of(SEX, file.years()), i -> birthdays(i[0], bands.first(0), i[1]))
                .toSteps(yearEnd - 1);
        Expression ageing = yearly(i -> bands.last(i[1]) == 80
                ? 0
                : ProjectionTable.ratio(
                        birthdays(i[0], bands.last(i[1]) + 1, i[2]),
                        bands.sum(i[1], age -> livingThrough(i[0], age, i[2]))));
        // Those of one age are half way between two of the file's chances of reaching an age.
        Expression dying = yearly(i -> bands.mean(
                i[1],
                age -> age == 80
                        ? hazard(file.input(SpectrumInput.SURVIVAL_OVER_80).get(i[0], i[2]))
                        : (hazard(survival.get(i[0], age, i[2])) + hazard(survival.get(i[0], age + 1, i[2]))) / 2,
                age -> livingThrough(i[0], age, i[2])));
        return Population.builder()
                .size(atStart(Quantity.POPULATION))
                .entrants(entrants.sum(SEX))
                .entryShares(SEX, entrants.ratio(entrants.sum(SEX)))
                .ageing(bands.dimension, ageing)
                .exitRate(dying)
                .netMigration(yearly(i -> bands.sum(i[1], age -> migrants.get(i[0], age, i[2]))));
    }

    /** Spectrum's prevalence at the start, by sex and age. */
    public Expression initialPrevalence() {
        return atStart(Quantity.PLHIV).ratio(atStart(Quantity.POPULATION));
    }

    /**
     * The seven stages of {@link SpectrumStrata#CD4}, equally infectious, with deaths from AIDS in each. In Spectrum some
     * infections skip the first stages, and here none does. So progression is set to give the same mean time in each
     * stage, and the same share of deaths there.
     */
    public NaturalHistory naturalHistory() {
        LabelledArray deaths = byBand(file.input(SpectrumInput.UNTREATED_MORTALITY));
        LabelledArray progression = byBand(file.input(SpectrumInput.PROGRESSION));
        LabelledArray entering = byBand(file.input(SpectrumInput.CD4_AT_INFECTION));
        LabelledArray years = LabelledArray.tabulate(deaths.dimensions(), i -> {
            double reaching = 0;
            double time = 0;
            for (int stage = 0; stage <= i[2]; stage++) {
                double onward = hazard(1 - STEP * progression.get(i[0], i[1], stage)) / STEP;
                reaching += entering.get(i[0], i[1], stage);
                time = ProjectionTable.ratio(reaching, onward + deaths.get(i[0], i[1], stage));
                reaching = time * onward;
            }
            return time;
        });
        Expression meanYears = Expression.tabulate(deaths.dimensions(), cell -> {
            int sex = SEX.indexOf(cell.level(SEX));
            int band = bands.dimension.indexOf(cell.level(bands.dimension));
            int stage = CD4.indexOf(cell.level(CD4));
            double dyingLater = IntStream.range(stage + 1, CD4.size())
                    .mapToDouble(later -> years.get(sex, band, later) * deaths.get(sex, band, later))
                    .sum();
            return Expression.of(
                    dyingLater > 0
                            ? Math.max(STEP / 10, years.get(sex, band, stage) / dyingLater)
                            : Double.POSITIVE_INFINITY);
        });
        Expression time = years.toExpression();
        return NaturalHistory.builder(CD4)
                .meanYears(meanYears)
                .deathRate(deaths.toExpression())
                .initialShares(time.ratio(time.sum(CD4)))
                .acuteStages(0)
                .build();
    }

    /**
     * The people on ART at your ages, by sex and time, in straight lines between Spectrum's years. They are Spectrum's
     * results, so percentages are turned into people and nobody is counted who could not be placed.
     */
    public Expression peopleOnArt() {
        StoredResults results = file.storedResults();
        int first = bands.first(0);
        int last = bands.last(bands.dimension.size() - 1);
        Series people = Series.linear();
        for (int year = file.firstYear(); year <= file.finalYear(); year++) {
            people = people.at(
                    year + yearEnd,
                    Expression.by(
                            SEX,
                            Math.max(0, results.total(Quantity.PEOPLE_ON_ART, "male", first, last, year)),
                            Math.max(0, results.total(Quantity.PEOPLE_ON_ART, "female", first, last, year))));
        }
        return people;
    }

    /**
     * Care that keeps {@link #peopleOnArt()} on ART, with the file's eligibility by CD4, dropout and death rates. The file
     * has no rate of diagnosis, so give it {@code testing}, and build it. Its viral suppression is the default of {@link Art}.
     */
    public Art.Builder art() {
        LabelledArray first = file.input(SpectrumInput.FIRST_ELIGIBLE_STAGE);
        LabelledArray special = file.input(SpectrumInput.SPECIAL_GROUPS_ELIGIBLE);
        Expression eligible = LabelledArray.tabulate(
                        List.of(CD4, file.years()), i -> i[0] >= first.get(i[1]) ? 1 : special.get(i[1]))
                .toSteps(yearEnd - 1);
        LabelledArray deaths = byBand(file.input(SpectrumInput.ART_MORTALITY));
        List<String> durations = SpectrumStrata.ART_DURATION.levels();
        String by = SpectrumStrata.ART_DURATION.name();
        // The file's death rates are by the stage at which ART began, so nobody moves back a stage.
        return Art.builder(naturalHistory())
                .startsBy(Quota.keeping(Art.ON_ART, peopleOnArt()).byWeight(eligible))
                .stopsAt(file.input(SpectrumInput.DROPOUT).toSteps(yearEnd - 1))
                .returnsAt(0)
                .recoversAt(0)
                .deathRate(
                        deaths.at(by, durations.get(0)).toSteps(yearEnd - 1),
                        deaths.at(by, durations.get(2)).toSteps(yearEnd - 1));
    }

    private static double hazard(double survival) {
        return -Math.log(Math.max(LEAST_SURVIVAL, survival));
    }

    private double people(int sex, int age, int year) {
        return file.input(SpectrumInput.POPULATION).get(sex, age, Math.max(0, year));
    }

    private double livingThrough(int sex, int age, int year) {
        return (people(sex, age, year - 1) + people(sex, age, year)) / 2;
    }

    /** Those who reach an age during a year. */
    private double birthdays(int sex, int age, int year) {
        double before = people(sex, age - 1, year - 1);
        double after =
                age == 80 ? before * file.input(SpectrumInput.SURVIVAL).get(sex, 80, year) : people(sex, age, year);
        return (before + after) / 2;
    }

    /** By sex, band and time, from the position of each and of the year. */
    private Expression yearly(ToDoubleFunction<int[]> value) {
        return LabelledArray.tabulate(List.of(SEX, bands.dimension, file.years()), value)
                .toSteps(yearEnd - 1);
    }

    private Expression atStart(Quantity quantity) {
        LabelledArray people = file.storedResults().get(quantity);
        double position = Math.max(0, start - yearEnd - file.firstYear());
        int before = Math.min((int) position, file.years().size() - 2);
        double share = position - before;
        return LabelledArray.tabulate(
                        List.of(SEX, bands.dimension),
                        i -> bands.sum(
                                i[1],
                                age -> (1 - share) * people.get(i[0], age, before)
                                        + share * people.get(i[0], age, before + 1)))
                .toExpression();
    }

    /** An array by sex, adult age and more, averaged within bands over all the years that people live with HIV. */
    private LabelledArray byBand(LabelledArray byAge) {
        LabelledArray plhiv = file.storedResults().get(Quantity.PLHIV);
        LabelledArray weights = LabelledArray.tabulate(
                List.of(SEX, SpectrumStrata.ALL_AGES),
                i -> IntStream.range(0, file.years().size())
                        .mapToDouble(year -> Math.max(0, plhiv.get(i[0], i[1], year)))
                        .sum());
        List<Dimension> dimensions = new ArrayList<>(byAge.dimensions());
        dimensions.set(1, bands.dimension);
        return LabelledArray.tabulate(
                dimensions,
                i -> bands.mean(
                        i[1],
                        age -> {
                            int[] at = i.clone();
                            at[1] = age - 15;
                            return byAge.get(at);
                        },
                        age -> weights.get(i[0], age)));
    }
}
