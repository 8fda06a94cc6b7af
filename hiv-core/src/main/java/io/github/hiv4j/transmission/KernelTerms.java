package io.github.hiv4j.transmission;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.internal.definition.Split;
import io.github.hiv4j.strata.Dimension;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.immutables.value.Value;

/** The terms of one kernel, and the chance that they give. */
@Value.Immutable
@Value.Style(jdkOnly = true)
interface KernelTerms extends Serializable {
    enum Form {
        BINOMIAL,
        ONCE,
        RATE
    }

    record Protection(String name, Expression coverage, Expression efficacy) implements Serializable {}

    Form form();

    Expression weight();

    Expression risk();

    Expression factor();

    Expression acts();

    OptionalDouble cap();

    List<Split> actTypes();

    List<Protection> protections();

    default Expression chance(String partnership, Expression relativeRisk) {
        String what = "the " + (form() == Form.RATE ? "rate" : "chance") + " of transmission in '" + partnership + "'";
        Expression risk = (form() == Form.RATE ? risk().checkedAsRate(what) : risk().checkedAsProbability(what))
                .times(factor())
                .times(relativeRisk);
        if (cap().isPresent()) {
            risk = risk.min(cap().getAsDouble());
        } else if (form() != Form.RATE) {
            risk = risk.checkedAsProbability(what + ", after its factors,");
        }
        if (form() != Form.BINOMIAL) {
            for (Protection protection : protections()) {
                risk = risk.times(protection.coverage.times(protection.efficacy).complement());
            }
            return risk;
        }
        Expression acts = acts().checkedAsRate("the number of acts in '" + partnership + "'");
        List<Dimension> types = new ArrayList<>();
        for (Split split : actTypes()) {
            acts = acts.times(split.shares());
            types.addAll(split.over());
        }
        return logEscape(acts, risk, 0).over(types).sum(types).expm1().unaryMinus();
    }

    /** The logarithm of the chance of escaping these acts, over every overlap of the protections from one on. */
    private Expression logEscape(Expression acts, Expression risk, int next) {
        if (next == protections().size()) {
            // Just under 1, so that a certain transmission times no acts is no transmission.
            return acts.times(risk.times(-Math.nextDown(1.0)).log1p());
        }
        Protection protection = protections().get(next);
        return logEscape(acts.times(protection.coverage.complement()), risk, next + 1)
                .plus(logEscape(
                        acts.times(protection.coverage), risk.times(protection.efficacy.complement()), next + 1));
    }

    static Expression total(List<Expression> parts) {
        Expression total = parts.get(0);
        for (Expression part : parts.subList(1, parts.size())) {
            total = total.plus(part);
        }
        return total;
    }
}
