package io.github.hiv4j.internal.graph;

/** What a node computes from its arguments. */
public enum Op {
    CONSTANT,
    PARAMETER,
    STATE,
    TIME,
    /** The start of the current segment, so that a step which ends on a jump still sees the old value. */
    CLOCK,
    /** Any number of arguments, added from left to right. */
    SUM,
    MULTIPLY,
    DIVIDE,
    /** Division in which 0/0 is 0. */
    RATIO,
    /** 1/x, and 0 at 0. */
    INVERSE,
    MIN,
    MAX,
    POWER,
    EXP,
    EXPM1,
    LOG,
    LOG1P,
    SQRT,
    FLOOR,
    /** 1 if the first argument is at least the second, else 0. */
    AT_LEAST,
    /** The second argument if the first is not 0, else the third. */
    CHOOSE,
    /** A routine of many inputs. It has no value of its own. */
    ROUTINE,
    /** One output of the routine that is its argument. */
    ROUTINE_OUTPUT;

    /** The value of an operation of at most three arguments; those it does not take are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case MULTIPLY -> a * b;
            case DIVIDE -> Elementary.divide(a, b);
            case RATIO -> Elementary.ratio(a, b);
            case INVERSE -> Elementary.inverse(a);
            case MIN -> Elementary.min(a, b);
            case MAX -> Elementary.max(a, b);
            case POWER -> Elementary.power(a, b);
            case EXP -> Elementary.exp(a);
            case EXPM1 -> Elementary.expm1(a);
            case LOG -> Elementary.log(a);
            case LOG1P -> Elementary.log1p(a);
            case SQRT -> Elementary.sqrt(a);
            case FLOOR -> Elementary.floor(a);
            case AT_LEAST -> Elementary.atLeast(a, b);
            case CHOOSE -> Elementary.choose(a, b, c);
            default -> throw new IllegalStateException(this + " is not a function of its arguments");
        };
    }
}
