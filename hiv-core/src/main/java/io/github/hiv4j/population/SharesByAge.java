package io.github.hiv4j.population;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The fewest changes of level, as people grow older, that turn the shares of one age into those of the next. */
final class SharesByAge {
    private SharesByAge() {}

    /** For the people at each level, their shares by level at the age that they enter. */
    static Map<Group, Expression> onAgeing(Expression shares, Dimension age, Dimension groups) {
        Expression[] younger = new Expression[age.size()];
        Arrays.setAll(younger, i -> shares.at(age.is(age.levels().get(Math.max(0, i - 1)))));
        Expression before = Expression.by(age, younger);
        Expression staying = shares.ratio(shares.max(before));
        // Where no level gains, anybody in one that should be empty goes by the shares themselves.
        Expression gains = shares.minus(before).max(0).plus(shares.times(1e-200));
        // The last factor keeps a share of 0 plainly 0, so that its state need not exist.
        Expression joining = gains.ratio(gains.sum(groups)).times(shares.ratio(shares));
        Map<Group, Expression> rows = new LinkedHashMap<>();
        for (String level : groups.levels()) {
            Group own = groups.is(level);
            rows.put(own, staying.onlyIn(own).plus(staying.at(own).complement().times(joining)));
        }
        return rows;
    }
}
