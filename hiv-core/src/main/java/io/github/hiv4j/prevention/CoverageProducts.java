package io.github.hiv4j.prevention;

import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.compartment.Effects;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** PrEP as shares of the susceptibles. */
final class CoverageProducts implements Products {
    record Coverage(Expression share, Expression effectiveness) implements Product.Use {}

    private final Map<String, Expression> covered = new LinkedHashMap<>();
    private final Effects effects;

    CoverageProducts(List<Product> products) {
        Expression removed = Expression.of(0);
        for (Product product : products) {
            Coverage use = (Coverage) product.use();
            String of = product.name().equals(Product.UNNAMED) ? "PrEP" : "'" + product.name() + "'";
            Expression share =
                    use.share.called(product.name() + "_coverage").checkedAsProbability("the coverage of " + of);
            Expression part = share.times(use.effectiveness.checkedAsProbability("the effectiveness of " + of));
            removed = covered.isEmpty() ? part : removed.plus(part);
            covered.put(product.name(), share);
        }
        Expression left = removed.complement();
        if (covered.size() > 1) {
            Expression total = covered.values().stream().reduce(Expression.of(0), Expression::plus);
            String what = "the sum of the coverages of " + covered.keySet() + ", of which a person uses one at most,";
            left = left.max(0).checking(total, 0, 1, what);
        }
        effects = Effects.onAcquisition(left);
    }

    @Override
    public Effects effects() {
        return effects;
    }

    @Override
    public Expression countUsers(String product, Group within, Expression weight) {
        Expression each = Objects.requireNonNull(covered.get(product)).times(weight);
        List<Dimension> by = each.dimensions();
        return People.in(Compartment.SUSCEPTIBLE.and(within), by).times(each).sum(by);
    }
}
