package io.github.hiv4j.io;

import io.github.hiv4j.io.internal.grid.Numeral;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a published table says of one number: the number, a bound such as {@code <200}, or nothing. */
public final class Figure {
    static final Figure MISSING = new Figure(Kind.MISSING, Double.NaN);

    /** How much is known. */
    public enum Kind {
        /** The number is given. */
        NUMBER,
        /** The number is under a bound. */
        BELOW,
        /** The number is over a bound. */
        ABOVE,
        /** Nothing is given. */
        MISSING
    }

    private final Kind kind;
    private final double number;

    Figure(Kind kind, double number) {
        this.kind = kind;
        this.number = number;
    }

    /** The figure in a cell: a number, the text of a bound, or null. */
    static Figure of(@Nullable Object cell) {
        if (cell instanceof String text) {
            boolean below = text.startsWith("<") || text.startsWith("\u2264");
            return new Figure(
                    below ? Kind.BELOW : Kind.ABOVE,
                    Objects.requireNonNull(Numeral.ofBound(text)).withPoint());
        }
        return cell instanceof Double number ? new Figure(Kind.NUMBER, number) : MISSING;
    }

    /** How much is known. */
    public Kind kind() {
        return kind;
    }

    /** The number, which is empty for a bound and for a missing figure. */
    public OptionalDouble number() {
        return kind == Kind.NUMBER ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** The bound that the number is under or over, if that is all that is given. */
    public OptionalDouble bound() {
        return kind == Kind.BELOW || kind == Kind.ABOVE ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** In decimal, so that 3.8 per cent is exactly the 0.038 that someone would type. */
    Figure scaled(UnaryOperator<BigDecimal> scale) {
        return Double.isNaN(number)
                ? this
                : new Figure(kind, scale.apply(BigDecimal.valueOf(number)).doubleValue());
    }

    /** As a table's cell. */
    @Nullable
    Object cell() {
        return switch (kind) {
            case NUMBER -> number;
            case MISSING -> null;
            case BELOW, ABOVE -> toString();
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Figure that && kind == that.kind && Double.compare(number, that.number) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, number);
    }

    /** Such as {@code 5800}, {@code <200} or {@code missing}. */
    @Override
    public String toString() {
        return switch (kind) {
            case NUMBER -> Numeral.format(number);
            case BELOW -> "<" + Numeral.format(number);
            case ABOVE -> ">" + Numeral.format(number);
            case MISSING -> "missing";
        };
    }
}
