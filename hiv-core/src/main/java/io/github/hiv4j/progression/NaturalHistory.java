package io.github.hiv4j.progression;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.compartment.ModelPart;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.Rate;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stages of infection, in order; the last ends in death. Its flows are {@code progression} and {@code hiv_deaths}.
 */
public final class NaturalHistory implements ModelPart {
    private static final Expression EVEN = Expression.of(1);

    private final Dimension stages;
    private final Expression years;
    private final Expression infectiousness;
    private final Expression deathRate;
    private final Expression initialShares;

    private final Optional<Integer> acuteStages;
    private final Optional<Children> children;

    private record Children(ChildStages stages, NaturalHistory history) {}

    private NaturalHistory(Builder builder, Expression years) {
        this.stages = builder.stages;
        this.years = years;
        this.infectiousness = builder.infectiousness;
        this.deathRate = builder.deathRate;
        this.initialShares = builder.initialShares != null
                ? builder.initialShares
                : years.div(years.over(List.of(stages)).sum(stages));
        this.acuteStages = builder.acuteStages;
        this.children = Optional.empty();
    }

    private NaturalHistory(NaturalHistory adults, Children children) {
        this.stages = adults.stages;
        this.years = adults.years;
        this.infectiousness = adults.infectiousness;
        this.deathRate = adults.deathRate;
        this.initialShares = adults.initialShares;
        this.acuteStages = adults.acuteStages;
        this.children = Optional.of(children);
    }

    /** Starts a natural history whose stages are the levels of a dimension. */
    public static Builder builder(Dimension stages) {
        return new Builder(stages);
    }

    /**
     * Five stages of the dimension {@code stage}: {@code acute}, {@code cd4_over_500}, {@code cd4_350_500}, {@code
     * cd4_200_350} and {@code cd4_under_200}. They last 0.25, 1.12, 3.7, 4.2 and 2.95 years, with infectiousness 26, 1,
     * 1, 1 and 3, as in Dimitrov et al. (2019). Check that these suit your setting.
     */
    public static NaturalHistory byCd4() {
        Dimension stage = Dimension.of("stage", "acute", "cd4_over_500", "cd4_350_500", "cd4_200_350", "cd4_under_200");
        return builder(stage)
                .meanYears(Expression.by(stage, 0.25, 1.12, 3.7, 4.2, 2.95))
                .infectiousness(Expression.by(stage, 26, 1, 1, 1, 3))
                .build();
    }

    /** The dimension of the stages. */
    public Dimension stages() {
        return stages;
    }

    /**
     * A copy in which children have a natural history of their own. Each of their stages is matched to an adult one:
     * they enter it when they grow up, and until then whatever varies by the adult stage is read there.
     *
     * @param group who the children are, such as the ages under 15
     * @param history their stages, lengths, death rates and starting shares, over a dimension of their own. Adults are
     *     at its first level
     * @param adultStages a level of {@link #stages()} for each of the children's, in order, and none of them acute
     */
    public NaturalHistory withChildren(Group group, NaturalHistory history, String... adultStages) {
        if (children.isPresent() || history.children.isPresent()) {
            throw new BadInputException("Children are given a natural history twice. Give them one.");
        }
        if (!history.infectiousness.equals(EVEN)) {
            throw new BadInputException("The stages of '" + history.stages + "' have an infectiousness, but children "
                    + "take that of the matching adult stage. Remove it.");
        }
        ChildStages tied = new ChildStages(group, history.stages, stages, List.of(adultStages));
        if (stages.indexOf(adultStages[0]) < firstChronic()) {
            throw new BadInputException("Children's stages are matched to '" + adultStages[0]
                    + "', so they would grow up into acute infection. Name a later stage.");
        }
        return new NaturalHistory(this, new Children(tied, history));
    }

    /** The people who are past the {@linkplain Builder#acuteStages acute stages}. */
    public Group chronic() {
        return stages.is(stages.levels().subList(firstChronic(), stages.size()).toArray(String[]::new));
    }

    /**
     * The flow {@code cd4_recovery}, which takes these people back one stage at a rate per year, though never into an
     * acute one. There is none if there is no stage to go back to.
     */
    public Optional<Flow> recovery(Group people, Expression perYear) {
        Map<Group, Group> steps = new LinkedHashMap<>();
        for (int i = firstChronic() + 1; i < stages.size(); i++) {
            steps.put(adults().and(stageAt(i)), stageAt(i - 1));
        }
        children.map(Children::stages).ifPresent(tied -> {
            for (int i = 1; i < tied.own().size(); i++) {
                steps.put(tied.children().and(tied.place(i)), tied.place(i - 1));
            }
        });
        Flow flow = null;
        for (Map.Entry<Group, Group> step : steps.entrySet()) {
            flow = (flow == null ? Flow.named("cd4_recovery") : flow.and())
                    .from(people.and(step.getKey()))
                    .to(step.getValue())
                    .rate(perYear);
        }
        return Optional.ofNullable(flow);
    }

    private int firstChronic() {
        if (acuteStages.isPresent()) {
            return acuteStages.get();
        }
        int named = (int) stages.levels().stream()
                .takeWhile(level -> level.toLowerCase(Locale.ROOT).startsWith("acute"))
                .count();
        if (named == stages.size() || (named == 0 && stages.size() > 1 && startsMoreInfectious())) {
            throw new BadInputException("It is not clear which of the stages " + stages.levels() + " are acute, and so "
                    + "end even on ART. Say how many with acuteStages(...), which may be 0.");
        }
        return named;
    }

    private boolean startsMoreInfectious() {
        Expression byStage = infectiousness.over(List.of(stages));
        Expression fall = byStage.at(stageAt(0)).minus(byStage.at(stageAt(1)));
        return Arrays.stream(fall.valuesAt(0, ParameterSet.defaults())).anyMatch(value -> value > 0);
    }

    private Group stageAt(int position) {
        return stages.is(stages.levels().get(position));
    }

    private Group adults() {
        return children.map(young -> young.stages.children().not()).orElse(Group.all());
    }

    @Override
    public List<Compartment> compartments() {
        return List.of(children.map(young -> young.stages.infected(initialShares, young.history.initialShares))
                .orElseGet(() -> Compartment.INFECTED.by(stages).initialSplit(initialShares, stages)));
    }

    @Override
    public Effects effects() {
        return Effects.onInfectiousness(infectiousness.checkedAsRate("the infectiousness of a stage"));
    }

    @Override
    public List<Flow> flows(Effects effects) {
        Map<Group, NaturalHistory> courses = new LinkedHashMap<>(Map.of(adults(), this));
        children.ifPresent(young -> courses.put(young.stages.children(), young.history));
        Flow progression = null;
        Flow deaths = null;
        for (Map.Entry<Group, NaturalHistory> entry : courses.entrySet()) {
            Group people = Compartment.INFECTED.and(entry.getKey());
            NaturalHistory course = entry.getValue();
            Expression leaving = Rate.meanYears(course.years).times(effects.progression());
            Expression dying = course.deathRate
                    .times(effects.mortality())
                    .plus(leaving.onlyIn(course.stageAt(course.stages.size() - 1)));
            deaths = (deaths == null ? Flow.named("hiv_deaths") : deaths.and())
                    .from(people)
                    .rate(effects.addedDeaths().stream().reduce(dying, Expression::plus));
            if (course.stages.size() > 1) {
                progression = (progression == null ? Flow.named("progression") : progression.and())
                        .from(people)
                        .along(course.stages)
                        .rate(leaving);
            }
        }
        return Stream.concat(Stream.ofNullable(progression), Stream.ofNullable(deaths))
                .toList();
    }

    /** Gathers a natural history. Not thread-safe. */
    public static final class Builder {
        private final Dimension stages;
        private @Nullable Expression years;
        private @Nullable Expression initialShares;
        private Optional<Integer> acuteStages = Optional.empty();
        private Expression infectiousness = EVEN;
        private Expression deathRate = Expression.of(0);

        private Builder(Dimension stages) {
            this.stages = stages;
        }

        /** The mean years in each stage, untreated. A last stage of infinite length never ends in death. */
        public Builder meanYears(Expression byStage) {
            years = byStage;
            return this;
        }

        /** The factor on the risk of each act, by stage; 1 by default. */
        public Builder infectiousness(Expression byStage) {
            infectiousness = byStage;
            return this;
        }

        /** The rate per year of dying of HIV within a stage, on top of the last stage's end; 0 by default. */
        public Builder deathRate(Expression byStage) {
            deathRate = byStage.checkedAsRate("the HIV death rate");
            return this;
        }

        /** How those infected at the start divide among the stages; by default, in proportion to their lengths. */
        public Builder initialShares(Expression byStage) {
            initialShares = byStage;
            return this;
        }

        /**
         * How many of the first stages are acute: they end even on ART, and nobody recovers into them. By default, those
         * whose names start with {@code acute}.
         */
        public Builder acuteStages(int count) {
            if (count < 0 || count >= stages.size()) {
                throw new BadInputException(count + " of the stages " + stages.levels()
                        + " are said to be acute. Give a number from 0 to " + (stages.size() - 1) + ".");
            }
            acuteStages = Optional.of(count);
            return this;
        }

        /** The natural history. Its numbers are checked when the model is built. */
        public NaturalHistory build() {
            if (years == null) {
                throw new BadInputException("The stages " + stages.levels() + " have no lengths. Give meanYears(...).");
            }
            return new NaturalHistory(this, years);
        }
    }
}
