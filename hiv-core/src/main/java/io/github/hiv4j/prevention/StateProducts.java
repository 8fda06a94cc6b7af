package io.github.hiv4j.prevention;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.compartment.Flow;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** PrEP as levels of one dimension, which people enter and leave. */
final class StateProducts implements Products {
    record States(
            Expression efficacy,
            Group eligible,
            Expression uptake,
            Expression dropout,
            Expression adherence,
            Optional<Testing> testing)
            implements Product.Use {}

    /** The function says where the flow of positive tests leads. */
    record Testing(Expression perYear, Group undiagnosed, UnaryOperator<Flow> result) {}

    private static final String OFF = "off_prep";

    private final Dimension dimension;
    private final List<Compartment> compartments;
    private final List<Flow> flows = new ArrayList<>();
    private final Effects effects;

    StateProducts(List<Product> products) {
        dimension = dimension(products.stream().map(Product::name).toList());
        Compartment susceptible = Compartment.SUSCEPTIBLE.by(dimension);
        Compartment infected = Compartment.INFECTED.by(dimension);
        boolean tested = false;
        Expression risk = Expression.of(1);
        for (Product product : products) {
            States use = (States) product.use();
            String name = product.name();
            Group users = users(name);
            addFlows(name, use);
            susceptible = only(susceptible, users, use.eligible);
            infected = only(
                    infected,
                    users,
                    use.testing
                            .map(tests -> use.eligible.and(tests.undiagnosed))
                            .orElse(Group.all().not()));
            tested |= use.testing.isPresent();
            String of = name.equals(Product.UNNAMED) ? "PrEP" : "'" + name + "'";
            Expression protection = use.efficacy
                    .checkedAsProbability("the efficacy of " + of)
                    .times(use.adherence.called(name + "_adherence").checkedAsProbability("the adherence to " + of));
            risk = risk.except(users, protection.complement());
        }
        compartments = tested ? List.of(susceptible, infected) : List.of(susceptible);
        effects = Effects.onSusceptibility(risk);
    }

    static Dimension dimension(List<String> products) {
        return Dimension.of(
                "prep",
                Stream.concat(Stream.of(OFF), products.stream().map(name -> "on_" + name))
                        .toList());
    }

    private void addFlows(String name, States use) {
        flows.add(Flow.named(name + "_start")
                .from(Compartment.SUSCEPTIBLE.and(nonUsers()).and(use.eligible))
                .to(users(name))
                .rate(use.uptake));
        flows.add(Flow.named(name + "_stop").from(users(name)).to(nonUsers()).rate(use.dropout));
        use.testing.ifPresent(tests -> flows.add(tests.result.apply(Flow.named(name + "_diagnosis")
                .from(Compartment.INFECTED.and(users(name)).and(tests.undiagnosed))
                .rate(tests.perYear))));
    }

    private Compartment only(Compartment compartment, Group users, Group possible) {
        // Eligibility is written for susceptibles, and may name their compartment.
        Group allowed = possible.replacing(Compartment.SUSCEPTIBLE.dimensions().get(0), Group.all());
        return compartment.merging(users.and(allowed.not()), nonUsers());
    }

    Group users(String product) {
        return dimension.is("on_" + product);
    }

    Group nonUsers() {
        return dimension.is(OFF);
    }

    /** The people a year who take a product up, in whatever flow, each counted with a weight. */
    Expression countStarts(String product, Group within, Expression weight) {
        Group users = users(product);
        Group from = users.not().and(within);
        List<Dimension> by = weight.dimensions();
        return Expression.tabulate(by, cell -> People.moving(from.and(cell.toGroup()), users))
                .times(weight)
                .sum(by);
    }

    @Override
    public Expression countUsers(String product, Group within, Expression weight) {
        List<Dimension> by = weight.dimensions();
        return People.in(users(product).and(within), by).times(weight).sum(by);
    }

    @Override
    public List<Compartment> compartments() {
        return compartments;
    }

    @Override
    public Effects effects() {
        return effects;
    }

    @Override
    public List<Flow> flows(Effects all) {
        return List.copyOf(flows);
    }
}
