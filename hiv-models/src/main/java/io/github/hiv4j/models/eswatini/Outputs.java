package io.github.hiv4j.models.eswatini;

import static io.github.hiv4j.compartment.Compartment.INFECTED;
import static io.github.hiv4j.compartment.Compartment.SUSCEPTIBLE;
import static io.github.hiv4j.models.eswatini.Inputs.GROUP;
import static io.github.hiv4j.models.eswatini.Inputs.STAGE;

import io.github.hiv4j.compartment.Output;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What the model reports. People are in thousands. */
final class Outputs {
    private static final String THOUSANDS = "thousands of people";

    private Outputs() {}

    static Output[] ofPeople() {
        Group suppressed = Group.of(Care.SUPPRESSED);
        return new Output[] {
            Output.byGroup("population", People::in).unit(THOUSANDS),
            Output.share("failed", Group.of(Care.FAILED), INFECTED),
            Output.share("art_of_diagnosed", Care.TREATED, Care.KNOWN),
            Output.share("suppressed_of_art", suppressed, Care.TREATED),
            Output.share("art_of_infected", Care.TREATED, INFECTED),
            Output.share("suppressed_of_infected", suppressed, INFECTED),
            Output.share("cd4_below_500", STAGE.is("3", "4", "5"), INFECTED),
            Output.share("cd4_below_200", STAGE.is("5"), INFECTED)
        };
    }

    static Output[] ofInfections() {
        return new Output[] {
            Output.byGroup(
                            "cum_infections",
                            group -> People.moving("infections", group).cumulative())
                    .unit(THOUSANDS),
        };
    }

    /** Infections as the authors' code reports them: today's susceptibles meet the force of one step ago. */
    static Output[] ofLaggedInfections(double step) {
        Expression force = Expression.quantity("force_of_infection", GROUP).lagged(step);
        Function<Group, Expression> infections = group -> among(group, force);
        return new Output[] {
            Output.byGroup("incidence", group -> infections.apply(group).ratio(People.in(SUSCEPTIBLE.and(group))))
                    .unit("per susceptible per year"),
            // Their sum takes in the step that starts now.
            Output.byGroup(
                            "cum_infections",
                            group -> infections
                                    .apply(group)
                                    .cumulative()
                                    .plus(infections.apply(group).times(step)))
                    .unit(THOUSANDS)
        };
    }

    /** The authors' who infected whom: each route as if it were the only risk, so the routes add up to too much. */
    static Output[] ofRoutesAlone(UnaryOperator<Expression> timing) {
        List<Output> routes = new ArrayList<>();
        for (String type : Eswatini.PARTNERSHIPS) {
            Expression partners = Expression.quantity(type + ".partners", GROUP, GROUP.partner());
            Expression risk = Expression.quantity(type + ".risk", GROUP, GROUP.partner());
            Expression chance = timing.apply(
                    partners.times(risk.unaryMinus().log1p()).expm1().unaryMinus());
            for (String source : Eswatini.GROUPS) {
                Expression fromSource = chance.at(GROUP.partner().is(source));
                routes.add(Output.byGroup(Eswatini.route(type, source), group -> among(group, fromSource))
                        .unit(THOUSANDS + " per year"));
            }
        }
        return routes.toArray(Output[]::new);
    }

    private static Expression among(Group group, Expression perSusceptible) {
        return People.in(SUSCEPTIBLE.and(group), GROUP).times(perSusceptible).sum(GROUP);
    }
}
