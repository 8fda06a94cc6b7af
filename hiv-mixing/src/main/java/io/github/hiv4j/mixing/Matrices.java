package io.github.hiv4j.mixing;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Steps on expressions that vary by own and partner's group. */
final class Matrices {
    private Matrices() {}

    static List<Dimension> partners(List<Dimension> dimensions) {
        return dimensions.stream().map(Dimension::partner).toList();
    }

    static Expression transpose(Expression matrix, List<Dimension> dimensions) {
        Map<Dimension, Dimension> swap = new HashMap<>();
        for (Dimension dimension : dimensions) {
            swap.put(dimension, dimension.partner());
            swap.put(dimension.partner(), dimension);
        }
        return matrix.rename(swap);
    }

    static Expression identity(List<Dimension> dimensions) {
        Expression product = Expression.of(1);
        for (Dimension dimension : dimensions) {
            product = product.times(Expression.identity(dimension, dimension.partner()));
        }
        return product;
    }

    /** The dimensions of a value that are not among these. */
    static List<Dimension> others(Expression value, List<Dimension> dimensions) {
        Set<String> names = dimensions.stream().map(Dimension::name).collect(Collectors.toSet());
        return value.dimensions().stream()
                .filter(dimension -> !names.contains(dimension.name()))
                .toList();
    }

    /** 1 where a group offers partnerships, and 0 where it offers none, or only what rounding leaves in an emptied group. */
    static Expression offersAny(Expression offered, List<Dimension> groups) {
        Expression beyondRounding =
                offered.minus(offered.over(groups).sum(groups).times(1e-14)).max(0);
        return beyondRounding.ratio(beyondRounding);
    }

    /** Partnerships offered a year by each group. */
    static Expression offered(Expression perYear, List<Dimension> groups) {
        return offeredByStratum(perYear, groups).sum(others(perYear, groups));
    }

    /** Partnerships offered a year, by the groups and by whatever else the number of partners varies by. */
    static Expression offeredByStratum(Expression perYear, List<Dimension> groups) {
        return perYear.times(People.in(Group.all(), perYear.over(groups).dimensions()));
    }
}
