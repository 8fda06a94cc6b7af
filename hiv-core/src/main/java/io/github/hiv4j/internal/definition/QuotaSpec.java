package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** How a rule turns a number of people into a rate for each of those who could move. */
@Value.Immutable
@Value.Style(jdkOnly = true)
public interface QuotaSpec extends Serializable {
    /** The default limit on the rate at which anybody is reached, a year: a mean wait of a week. */
    double FASTEST = 52;

    /** What the number says. */
    enum Kind {
        PER_YEAR,
        KEEP_NUMBER,
        KEEP_SHARE
    }

    Kind kind();

    Expression number();

    /** Those who count towards a number that is kept. */
    Group kept();

    /** Those of whom a share is kept. */
    Group whole();

    Optional<Expression> weight();

    List<Group> priority();

    Optional<Expression> fastest();

    /** Where those beyond a kept number are sent, if anywhere. */
    Optional<Group> withdrawalTo();

    /** For a rule that withdraws people, the flow that keeps them. */
    Optional<String> withdrawsFor();

    default boolean keeps() {
        return kind() != Kind.PER_YEAR;
    }

    /** The name of the flow that withdraws people for another. */
    static String withdrawal(String flow) {
        return flow + "_withdrawal";
    }

    /** In words, for a rule that takes these people. */
    default String describe(Group source) {
        if (withdrawsFor().isPresent()) {
            return "those of [" + kept() + "] who are beyond the quota of "
                    + withdrawsFor().get();
        }
        String says = switch (kind()) {
            case PER_YEAR -> "so many a year of [" + source + "]";
            case KEEP_NUMBER -> "keeps so many in [" + kept() + "]";
            case KEEP_SHARE -> "keeps [" + kept() + "] at a share of [" + whole() + "]";
        };
        return says
                + (number().dimensions().isEmpty() ? "" : ", for each of " + number().dimensions())
                + (priority().isEmpty() ? "" : ", first to " + priority())
                + (weight().isPresent() ? ", by weight" : "");
    }
}
