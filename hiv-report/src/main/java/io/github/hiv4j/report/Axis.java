package io.github.hiv4j.report;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;

/** What an axis of a chart measures. It always covers its data. Each setter returns a changed copy. */
public final class Axis {
    private final String label;
    private final boolean percent;
    private final boolean fromZero;
    private final boolean logarithmic;

    private Axis(String label, boolean percent, boolean fromZero, boolean logarithmic) {
        this.label = label;
        this.percent = percent;
        this.fromZero = fromZero;
        this.logarithmic = logarithmic;
    }

    /** An axis of plain numbers. Put the unit in the label: "Infections per year". */
    public static Axis of(String label) {
        return new Axis(label, false, false, false);
    }

    /** An axis of shares, shown as percentages: 0.25 reads 25%. */
    public static Axis percent(String label) {
        return new Axis(label, true, false, false);
    }

    /** An axis of calendar years. */
    public static Axis years() {
        return of("Year");
    }

    /** A copy that includes zero. */
    public Axis fromZero() {
        return new Axis(label, percent, true, false);
    }

    /** A copy on a logarithmic scale, for values above zero. */
    public Axis logarithmic() {
        return new Axis(label, percent, false, true);
    }

    String show(double value, int digits) {
        return percent ? Markup.number(100 * value, digits) + "%" : Markup.number(value, digits);
    }

    /** Refuses a value that has no place on this axis. */
    void check(String chart, String series, double value) {
        if (!Double.isFinite(value) || (logarithmic && value <= 0)) {
            throw new BadInputException("'" + series + "' in the chart '" + chart + "' has the value "
                    + Problems.show(value) + ". Give finite numbers" + (logarithmic ? " above zero." : "."));
        }
    }

    /** The axis over these values, with about so many ticks and this share of its length spare at each end. */
    ValueAxis over(DoubleStream values, int ticks, double margin) {
        DoubleSummaryStatistics data = values.summaryStatistics();
        double low = fromZero ? Math.min(0, data.getMin()) : data.getMin();
        double high = fromZero ? Math.max(0, data.getMax()) : data.getMax();
        if (logarithmic) {
            return logAxis(low, high, ticks, margin);
        }
        double size = Math.max(Math.abs(low), Math.abs(high));
        // A count that the solver left just below zero must not put negative numbers on the axis.
        low = low < 0 && -low < 1e-9 * size ? 0 : low;
        if (high - low <= 1e-7 * size) {
            low -= size / 20;
            high += size == 0 ? 1 : size / 20;
        }
        NumberAxis axis = Look.style(new NumberAxis(label) {
            @Override
            protected AxisState drawLabel(
                    String text,
                    Graphics2D canvas,
                    Rectangle2D plot,
                    Rectangle2D data,
                    RectangleEdge edge,
                    AxisState state) {
                return edge.equals(RectangleEdge.LEFT)
                        ? Look.drawUpright(this, canvas, data, state)
                        : super.drawLabel(text, canvas, plot, data, edge, state);
            }
        });
        double spare = margin * (high - low);
        axis.setRange(low == 0 ? 0 : low - spare, high == 0 ? 0 : high + spare);
        axis.setTickUnit(new NumberTickUnit(step((high - low) / ticks)));
        axis.setNumberFormatOverride(new Ticks(high - low));
        return axis;
    }

    private ValueAxis logAxis(double low, double high, int ticks, double margin) {
        LogAxis axis = Look.style(new LogAxis(label) {
            @Override
            protected AxisState drawLabel(
                    String text,
                    Graphics2D canvas,
                    Rectangle2D plot,
                    Rectangle2D data,
                    RectangleEdge edge,
                    AxisState state) {
                return edge.equals(RectangleEdge.LEFT)
                        ? Look.drawUpright(this, canvas, data, state)
                        : super.drawLabel(text, canvas, plot, data, edge, state);
            }
        });
        double decades = Math.log10(high / low);
        double spare = Math.pow(10, Math.max(margin * decades, (0.7 - decades) / 2));
        axis.setSmallestValue(Double.MIN_NORMAL);
        axis.setRange(low / spare, high * spare);
        axis.setBase(decades < 2 ? 2 : 10);
        axis.setTickUnit(new NumberTickUnit(Math.max(1, Math.ceil(decades / ticks))));
        axis.setNumberFormatOverride(new Ticks(0));
        return axis;
    }

    /** The nearest of 1, 2 and 5 times a power of ten. */
    private static double step(double wanted) {
        double power = Math.pow(10, Math.floor(Math.log10(wanted)));
        double lead = wanted / power;
        return power * (lead < 1.4 ? 1 : lead < 3 ? 2 : lead < 7 ? 5 : 10);
    }

    /** Ticks read the same in every locale. */
    private final class Ticks extends NumberFormat {
        private static final long serialVersionUID = 1;
        private final double span;

        Ticks(double span) {
            this.span = span;
        }

        @Override
        public StringBuffer format(double value, StringBuffer out, FieldPosition position) {
            return out.append(show(Math.abs(value) < 1e-9 * span ? 0 : value, logarithmic ? 4 : 9));
        }

        @Override
        public StringBuffer format(long value, StringBuffer out, FieldPosition position) {
            return format((double) value, out, position);
        }

        @Override
        public Number parse(String text, ParsePosition position) {
            throw new UnsupportedOperationException("Ticks are only written.");
        }
    }
}
