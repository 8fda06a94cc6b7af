package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** One rule of a flow or an event: who moves, how many, and where to. */
@Value.Immutable
@Value.Style(jdkOnly = true)
public interface FlowRule extends Serializable {
    /** A destination, outside the model if there is none, and the share of the rule's people that it takes. */
    @Value.Immutable
    @Value.Style(jdkOnly = true, allParameters = true)
    interface Branch extends Serializable {
        Optional<Group> to();

        Optional<Expression> share();

        List<Split> splits();
    }

    String name();

    Optional<Group> source();

    List<Branch> branches();

    /** A dimension along which people move to the next level. */
    Optional<Dimension> along();

    /** Dimensions in which people move to every other level. */
    List<Dimension> across();

    Optional<Expression> amount();

    /** Whether the amount is for each person in the source, and not for the source as a whole. */
    boolean perHead();

    /** How the amount is shared among the source, if it is one number for many states. */
    Optional<QuotaSpec> quota();

    /** Whether people enter the source from outside, and do not leave it. */
    boolean arriving();

    static ImmutableFlowRule named(String name) {
        if (name.isBlank()) {
            throw new BadInputException("A flow's name is blank. Give it one.");
        }
        return ImmutableFlowRule.builder()
                .name(name)
                .addBranches(ImmutableBranch.builder().build())
                .perHead(true)
                .arriving(false)
                .build();
    }

    default List<Expression> expressions() {
        List<Expression> all = new ArrayList<>();
        amount().ifPresent(all::add);
        quota().flatMap(QuotaSpec::weight).ifPresent(all::add);
        quota().flatMap(QuotaSpec::fastest).ifPresent(all::add);
        for (Branch branch : branches()) {
            branch.share().ifPresent(all::add);
            for (Split split : branch.splits()) {
                all.add(split.shares());
            }
        }
        return all;
    }
}
