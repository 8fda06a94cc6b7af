package io.github.hiv4j.internal.groovy;

import io.github.hiv4j.expression.Expression;

/** Groovy's operators with a number on the left, as in {@code 1 - coverage}. */
public final class NumberFirst {
    private NumberFirst() {}

    public static Expression plus(Number left, Expression right) {
        return Expression.of(left.doubleValue()).plus(right);
    }

    public static Expression minus(Number left, Expression right) {
        return Expression.of(left.doubleValue()).minus(right);
    }

    public static Expression multiply(Number left, Expression right) {
        return Expression.of(left.doubleValue()).times(right);
    }

    public static Expression div(Number left, Expression right) {
        return Expression.of(left.doubleValue()).div(right);
    }

    public static Expression power(Number left, Expression right) {
        return Expression.of(left.doubleValue()).power(right);
    }
}
