package io.github.hiv4j.agent;

import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Ties;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.internal.agent.Strata;
import io.github.hiv4j.internal.agent.TickSamples;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.run.Runner;
import io.github.hiv4j.scenario.Scenario;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** One run of an agent model, as it stands at one tick. Not thread-safe. */
public final class World {
    private final Agents agents = new Agents();
    private final Clock clock;
    private final Settings settings;
    private final List<Step.Action> actions = new ArrayList<>();
    private final List<Draws> streams = new ArrayList<>();
    private final List<Quantity> quantities = new ArrayList<>();
    /** First those of the steps' inputs. An input asked for later has its own, so that an output never moves a run. */
    private final List<TickSamples> samples = new ArrayList<>();

    private final WarningLog warningLog = new WarningLog();
    private final List<Quantity> readOnlyAtStart = new ArrayList<>();
    private final List<Hazard> hazards = new ArrayList<>();
    private final List<Roster> rosters = new ArrayList<>();
    private final Map<String, Counter> counters = new TreeMap<>();
    private final Map<Set<Dimension>, Census> censuses = new HashMap<>();
    private final Map<Class<?>, Object> shared = new HashMap<>();
    private boolean bound;
    private int tick;

    /** An empty world with its steps bound. */
    World(List<? extends Step> steps, Clock clock, List<Dimension> reported, Settings settings) {
        this.clock = clock;
        this.settings = settings;
        for (Step step : steps) {
            Draws random = new Draws(settings.seed(), settings.run(), step.name());
            streams.add(random);
            int earlier = quantities.size();
            Step.Action action = step.bind(this, random);
            actions.add(action);
            if (action instanceof StartOnly) {
                readOnlyAtStart.addAll(quantities.subList(earlier, quantities.size()));
            }
        }
        bound = true;
        samples.add(shared(TickSamples.class, unused -> new TickSamples()));
        Problems problems = new Problems();
        quantities.forEach(quantity -> problems.attempt(() -> link(quantity, samples.get(0))));
        rosters.forEach(roster -> problems.attempt(roster::link));
        problems.attempt(() -> {
            Strata strata = new Strata(agents, reported);
            counters.values().forEach(counter -> counter.link(strata));
        });
        hazards.forEach(hazard -> problems.attempt(problems.isEmpty() ? hazard::refresh : () -> {}));
        problems.throwIfAny();
    }

    /** Starts a run of bare steps at tick 0, with default parameters. The first step usually makes the people. */
    public static World start(List<? extends Step> steps, double ticksPerYear, long seed, long run) {
        Settings settings = new Settings(ParameterSet.defaults(), Scenario.base(), seed, run);
        return new World(steps, new Clock(0, ticksPerYear), List.of(), settings).started();
    }

    /** The people and their ties. */
    public Agents agents() {
        return agents;
    }

    /** The tick under way, or else the last one done. The first state is tick 0. */
    public int tick() {
        return tick;
    }

    /** The calendar year at the end of {@link #tick()}. */
    public double year() {
        return clock.year(tick);
    }

    /** How many ticks make a year. */
    public double ticksPerYear() {
        return clock.ticksPerYear();
    }

    /** The last tick that has ended by a calendar year; -1 for a year before tick 0. */
    public int tickAt(double year) {
        return clock.tickAt(year);
    }

    /** The least number of whole ticks that last at least so many years. */
    public int ticksIn(double years) {
        return (int) Math.min(Math.ceil(years * ticksPerYear() - Clock.ROUNDING), -Attribute.NEVER / 2);
    }

    /** The parameter set of this run. Scenarios change a {@link #quantity}, not this. */
    public ParameterSet parameters() {
        return settings.parameters();
    }

    /**
     * An input that may differ between people by their attributes, through time and between scenarios. Each tick reads its
     * mean over that tick, so multiply inputs that change together in the expression, and not in the step.
     */
    public Quantity quantity(Expression expression) {
        return added(new Quantity(expression, false));
    }

    /** An input that is the same for everybody, read by {@link Quantity#value()}. */
    public Quantity number(Expression expression) {
        return added(new Quantity(expression, true));
    }

    /** An event, named for messages, that happens to people at a rate per year. An infinite rate makes it certain. */
    public Hazard hazard(String event, Expression ratePerYear) {
        Hazard hazard = new Hazard(this, event, quantity(ratePerYear));
        hazards.add(hazard);
        return hazard;
    }

    /** A list of the people in a group, saved under a name that no other list has. Ask while binding. */
    public Roster roster(String name, Group group) {
        if (bound) {
            throw new IllegalStateException("The roster '" + name + "' is asked for during a run. Ask in bind.");
        }
        Roster roster = new Roster(agents, name, group);
        rosters.add(roster);
        return roster;
    }

    /** The counter of an event, which steps may share. Ask while binding. */
    public Counter counter(String name) {
        if (bound && !counters.containsKey(name)) {
            throw new BadInputException(Problems.unknown("counter", name, counters.keySet()));
        }
        return counters.computeIfAbsent(name, unused -> new Counter(this, name));
    }

    /** The ties of a layer that an earlier step forms. An unknown name is refused. */
    public Ties layer(String name) {
        List<String> names = agents.layers().stream().map(Ties::name).toList();
        if (!names.contains(name)) {
            throw new BadInputException(Problems.unknown("layer of ties", name, names) + " Put its step first.");
        }
        return agents.ties(name);
    }

    /** The one object of a type through which steps work together in this run, made when first asked for. */
    public <T> T shared(Class<T> type, Function<World, T> maker) {
        Object found = shared.get(type);
        if (found == null) {
            found = maker.apply(this);
            shared.put(type, found);
        }
        return type.cast(found);
    }

    /** Gives a reason to doubt this run. The first of each cause is kept, and reaches the user with the results. */
    public void warn(Warning warning) {
        warningLog.add(warning, 0);
    }

    /** The reasons to doubt this run that have come up since it was started or restored. */
    public List<Warning> warnings() {
        return warningLog.list();
    }

    /** Runs every step once, in order. */
    public void advance() {
        tick++;
        samples.forEach(this::sampleTick);
        for (int i = 0; i < actions.size(); i++) {
            streams.get(i).moveTo(tick);
            actions.get(i).advance();
        }
    }

    /** Runs to the last tick that has ended by a calendar year, and returns this world. An interrupt cancels it. */
    public World advanceTo(double year) {
        if (!Double.isFinite(year) || tickAt(year) < tick) {
            throw new BadInputException("The run stands at " + Problems.show(year()) + " and cannot go to "
                    + Problems.show(year) + ". Give a later, finite year.");
        }
        for (int last = tickAt(year); tick < last; ) {
            Runner.stopIfCancelled();
            advance();
        }
        return this;
    }

    /** An output's value for a group at this tick. */
    public double read(AgentOutput output, Group group) {
        return output.bind(this, group).getAsDouble();
    }

    /** The whole state, from which runs can go on or branch. */
    public SavedState save() {
        return SavedState.of(agents, clock, tick, settings);
    }

    World started() {
        actions.forEach(Step.Action::start);
        return this;
    }

    World restored(SavedState state) {
        state.restore(agents, clock);
        tick = state.tick();
        samples.forEach(this::sampleTick);
        actions.forEach(Step.Action::resume);
        return this;
    }

    Census census(List<Dimension> dimensions) {
        return censuses.computeIfAbsent(Set.copyOf(dimensions), unused -> new Census(agents, dimensions));
    }

    Clock clock() {
        return clock;
    }

    WarningLog warningLog() {
        return warningLog;
    }

    List<Expression> expressions() {
        return quantities.stream().map(Quantity::expression).toList();
    }

    List<Expression> expressionsReadLater() {
        return quantities.stream()
                .filter(quantity -> !readOnlyAtStart.contains(quantity))
                .map(Quantity::expression)
                .toList();
    }

    Set<String> counterNames() {
        return counters.keySet();
    }

    /** Evaluates the inputs at another time, to see whether they can be. The world must not be run afterwards. */
    void tryInputsAt(double year) {
        samples.forEach(moments -> moments.moveTo(year, year, clock.slack()));
        hazards.forEach(Hazard::refresh);
    }

    private Quantity added(Quantity quantity) {
        quantities.add(quantity);
        if (bound) {
            TickSamples own = new TickSamples();
            if (link(quantity, own)) {
                samples.add(own);
            }
        }
        return quantity;
    }

    /** Gives a quantity its value, and says whether it changes through time, in which case it joins some samples. */
    private boolean link(Quantity quantity, TickSamples ifVarying) {
        boolean varies = quantity.link(agents, settings);
        TickSamples first = new TickSamples();
        first.add(quantity.input());
        sampleTick(first);
        if (varies) {
            ifVarying.add(quantity.input());
        }
        return varies;
    }

    private void sampleTick(TickSamples moments) {
        moments.moveTo(clock.start(tick), clock.year(tick), clock.slack());
    }
}
