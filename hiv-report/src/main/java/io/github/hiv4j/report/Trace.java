package io.github.hiv4j.report;

import io.github.hiv4j.result.Interval;
import java.awt.Color;
import java.awt.Stroke;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** One series of a {@link SeriesChart}, and how it is drawn. */
record Trace(Kind kind, String label, List<Double> x, List<Interval> y) {
    enum Kind {
        BAND,
        LINE,
        POINTS,
        TARGETS,
        /** Data that no calibration used, in grey. */
        UNFITTED,
        GUIDE
    }

    /** Whether it takes a colour of the palette. */
    boolean isColoured() {
        return !isObserved() && kind != Kind.GUIDE;
    }

    boolean isObserved() {
        return kind == Kind.TARGETS || kind == Kind.UNFITTED;
    }

    DoubleStream heights() {
        return y.stream()
                .flatMapToDouble(at -> DoubleStream.of(at.estimate(), at.lower(), at.upper()))
                .filter(value -> !(isOpen() && Double.isInfinite(value)));
    }

    /** Whether it is a target with only one bound. */
    boolean isOpen() {
        return isObserved()
                && y.stream().anyMatch(at -> Double.isInfinite(at.lower()) != Double.isInfinite(at.upper()));
    }

    /** An open end runs to the edge of the axis. */
    YIntervalSeriesCollection data(Range shown) {
        YIntervalSeries series = new YIntervalSeries(label, false, true);
        for (int i = 0; i < x.size(); i++) {
            series.add(
                    x.get(i),
                    shown.constrain(y.get(i).estimate()),
                    shown.constrain(y.get(i).lower()),
                    shown.constrain(y.get(i).upper()));
        }
        YIntervalSeriesCollection data = new YIntervalSeriesCollection();
        data.addSeries(series);
        return data;
    }

    XYItemRenderer renderer(int series) {
        boolean many = x.size() > 150;
        XYLineAndShapeRenderer renderer = switch (kind) {
            case BAND -> x.size() == 1 ? whiskers() : band();
            case LINE, GUIDE -> new XYLineAndShapeRenderer(true, kind == Kind.LINE && x.size() == 1);
            case POINTS -> new XYLineAndShapeRenderer(false, true);
            case TARGETS, UNFITTED -> whiskers();
        };
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setDrawOutlines(false);
        if (isOpen()) {
            renderer.setDefaultShapesVisible(false);
        }
        renderer.setSeriesPaint(0, kind == Kind.POINTS && many ? Look.faint(colour(series), 0.45) : colour(series));
        renderer.setSeriesFillPaint(0, colour(series));
        renderer.setSeriesStroke(0, many ? Look.THIN : stroke(series));
        renderer.setSeriesShape(0, Look.dot(0, 0, many ? 1.8 : 3));
        return renderer;
    }

    LegendItem key(int series) {
        return kind == Kind.POINTS || isObserved()
                ? Look.dotKey(label, colour(series))
                : Look.lineKey(label, colour(series), stroke(series));
    }

    private Color colour(int series) {
        if (kind == Kind.UNFITTED) {
            return Look.RULE;
        }
        return series < 0 ? Look.INK : Look.colour(series);
    }

    private Stroke stroke(int series) {
        return kind == Kind.GUIDE ? Look.DASHED : Look.line(series);
    }

    private static DeviationRenderer band() {
        DeviationRenderer renderer = new DeviationRenderer(true, false);
        renderer.setAlpha(0.18f);
        return renderer;
    }

    private static XYErrorRenderer whiskers() {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        renderer.setCapLength(7);
        renderer.setErrorStroke(Look.THIN);
        return renderer;
    }
}
