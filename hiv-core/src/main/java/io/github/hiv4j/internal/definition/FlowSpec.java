package io.github.hiv4j.internal.definition;

import io.github.hiv4j.expression.Expression;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** The rules of one flow, and for an event the time at which they act. */
@Value.Immutable
@Value.Style(jdkOnly = true, allParameters = true)
public interface FlowSpec extends Serializable {
    List<FlowRule> rules();

    Optional<Expression> time();

    default String name() {
        return rules().get(0).name();
    }

    default boolean hasQuota() {
        return rules().stream().anyMatch(rule -> rule.quota().isPresent());
    }

    /** The flow that withdraws those beyond this one's quotas, if any asks for it. */
    default Optional<FlowSpec> withdrawal() {
        List<FlowRule> back = new ArrayList<>();
        for (FlowRule rule : rules()) {
            rule.quota()
                    .filter(quota -> quota.withdrawalTo().isPresent())
                    .ifPresent(quota -> back.add(FlowRule.named(QuotaSpec.withdrawal(name()))
                            .withSource(quota.kept())
                            .withBranches(ImmutableBranch.of(quota.withdrawalTo(), Optional.empty(), List.of()))
                            .withAmount(quota.number())
                            .withPerHead(false)
                            .withQuota(ImmutableQuotaSpec.builder()
                                    .kind(quota.kind())
                                    .number(quota.number())
                                    .kept(quota.kept())
                                    .whole(quota.whole())
                                    .withdrawsFor(name())
                                    .build())));
        }
        return back.isEmpty() ? Optional.empty() : Optional.of(ImmutableFlowSpec.of(back, Optional.empty()));
    }

    /** Values that check that the shares of each rule's branches sum to 1. */
    default List<Expression> shareChecks() {
        List<Expression> checks = new ArrayList<>();
        for (FlowRule rule : rules()) {
            if (rule.branches().get(0).share().isPresent()) {
                Expression total = Expression.of(0);
                for (FlowRule.Branch branch : rule.branches()) {
                    total = total.plus(branch.share().orElseThrow());
                }
                checks.add(total.checkedAsShares("the shares of '" + name() + "'", List.of()));
            }
        }
        return checks;
    }
}
