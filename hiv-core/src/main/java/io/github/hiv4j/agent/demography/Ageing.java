package io.github.hiv4j.agent.demography;

import io.github.hiv4j.agent.Counter;
import io.github.hiv4j.agent.Quantity;
import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Agents;
import io.github.hiv4j.agent.state.Attribute;
import io.github.hiv4j.agent.state.Changes;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.agent.state.Numbers;
import io.github.hiv4j.agent.state.Wholes;
import io.github.hiv4j.expression.Expression;
import java.util.stream.IntStream;

/** The step {@code ageing}: adds to each age, moves people between age bands, and takes out those who grow too old. */
public final class Ageing implements Step {
    private static final long serialVersionUID = 1;
    /** The tick by which a person must next be looked at. A newcomer's 0 is put right by the first look. */
    private static final Attribute.Whole NEXT_LOOK = Attribute.whole("next_age_check");

    private final Expression exitAge;
    private final Expression pace;

    private Ageing(Expression exitAge, Expression pace) {
        this.exitAge = exitAge;
        this.pace = pace;
    }

    /** People leave on reaching this age in years, which may be infinite. */
    public static Ageing until(double exitAge) {
        return until(Expression.of(exitAge));
    }

    /** People leave on reaching this age in years. */
    public static Ageing until(Expression exitAge) {
        return new Ageing(exitAge, Expression.of(1));
    }

    /** A copy in which people age this many years in a model year, for a model whose year is not a true one. */
    public Ageing pace(Expression yearsPerYear) {
        return new Ageing(exitAge, yearsPerYear.checkedAsRate("the pace of ageing"));
    }

    @Override
    public String name() {
        return "ageing";
    }

    @Override
    public Action bind(World world, Draws random) {
        return new Running(world);
    }

    private final class Running implements Action {
        private final World world;
        private final Agents agents;
        private final Ages ages;
        private final Wholes nextLook;
        private final Changes newcomers;
        private final Quantity exit;
        private final Quantity speed;
        private final Counter exits;
        /** The exit age and the pace that the next looks were planned for. */
        private final Numbers planned;

        Running(World world) {
            this.world = world;
            agents = world.agents();
            ages = Ages.in(world);
            ages.require("Ageing");
            nextLook = agents.wholes(NEXT_LOOK);
            newcomers = agents.changes("ageing");
            exit = world.number(exitAge);
            speed = world.number(pace);
            exits = world.counter("aged_out");
            planned = agents.keep("ageing", new Numbers(2));
        }

        @Override
        public void advance() {
            int now = world.tick();
            ages.addToAll(speed.value() / world.ticksPerYear());
            if (planned.get(0) != exit.value() || planned.get(1) != speed.value()) {
                planned.set(0, exit.value());
                planned.set(1, speed.value());
                IntStream.range(0, agents.slots()).forEach(newcomers::mark);
            }
            for (int i = 0; i < newcomers.size(); i++) {
                nextLook.set(newcomers.get(i), agents.isPresent(newcomers.get(i)) ? now : 0);
            }
            newcomers.clear();
            for (int person = nextLook.find(now, 0); person >= 0; person = nextLook.find(now, person + 1)) {
                if (ages.of(person) >= exit.value()) {
                    exits.record(person);
                    agents.remove(person);
                } else {
                    double years = Math.min(exit.value(), ages.reband(person)) - ages.of(person);
                    nextLook.set(person, now + (int) Math.max(1, Math.min(years / ages.perTick(), 1e6)));
                }
            }
        }
    }
}
