package io.github.hiv4j.calibrate;

import io.github.hiv4j.calibrate.internal.posterior.ObservationModel;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import io.github.hiv4j.random.Distribution;
import io.github.hiv4j.result.Interval;
import io.github.hiv4j.result.Measure;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;

/**
 * A proportion from a survey or a clinic, such as a prevalence, for a {@link ProbitLikelihood}. Times are calendar
 * years. Each setter returns a changed copy.
 */
public final class ObservedProportion implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Distribution STANDARD = Distribution.normal(0, 1);

    final List<Measure> measures;
    final double value;
    final double probit;
    final double variance;
    final String site;
    final List<Parameter> biases;

    private ObservedProportion(
            List<Measure> measures, double value, double probit, double variance, String site, List<Parameter> biases) {
        this.measures = measures;
        this.value = value;
        this.probit = probit;
        this.variance = variance;
        this.site = site;
        this.biases = biases;
    }

    /** An estimate strictly between 0 and 1, with its standard error on the same scale. */
    public static ObservedProportion estimate(String output, double time, double value, double standardError) {
        if (!(value > 0 && value < 1 && standardError > 0 && standardError < 1)) {
            throw refusal(
                    output, time, value, standardError, "a proportion and a standard error, each between 0 and 1");
        }
        return of(Measure.of(output, time), value, value, standardError * standardError);
    }

    /** The share positive, from 0 to 1, among some people tested. Half a positive and half a negative are added. */
    public static ObservedProportion sample(String output, double time, double value, double tested) {
        if (!(value >= 0 && value <= 1 && tested > 0 && tested <= 1e12)) {
            throw refusal(output, time, value, tested, "a proportion from 0 to 1, and a number tested above 0");
        }
        double smoothed = (value * tested + 0.5) / (tested + 1);
        return of(Measure.of(output, time), value, smoothed, smoothed * (1 - smoothed) / tested);
    }

    /** Carries the variance over to the probit scale by the delta method. */
    private static ObservedProportion of(Measure measure, double value, double centre, double variance) {
        double probit = probit(centre);
        return new ObservedProportion(
                List.of(measure), value, probit, 2 * Math.PI * FastMath.exp(probit * probit) * variance, "", List.of());
    }

    private static BadInputException refusal(String output, double time, double value, double other, String needs) {
        return new BadInputException("The observation of " + Measure.of(output, time) + " has " + Problems.show(value)
                + " and " + Problems.show(other) + ". It needs " + needs + ".");
    }

    static double probit(double proportion) {
        return STANDARD.quantile(proportion);
    }

    /** A copy for this group of people. */
    public ObservedProportion group(String group) {
        List<Measure> grouped = measures.stream()
                .map(measure -> new Measure(measure.output(), group, measure.time()))
                .toList();
        return new ObservedProportion(grouped, value, probit, variance, site, biases);
    }

    /** A copy that meets the mean of the output at its own time and at this one, as for data from between the two. */
    public ObservedProportion averagedWith(double time) {
        Measure own = measures.get(0);
        List<Measure> both = List.of(own, new Measure(own.output(), own.group(), time));
        return new ObservedProportion(both, value, probit, variance, site, biases);
    }

    /** A copy from this site. Observations from one site share its random effect. */
    public ObservedProportion site(String name) {
        return new ObservedProportion(measures, value, probit, variance, name, biases);
    }

    /** A copy that is expected to lie above the model by this parameter too, on the probit scale. */
    public ObservedProportion bias(Parameter bias) {
        List<Parameter> more = Stream.concat(biases.stream(), Stream.of(bias)).toList();
        return new ObservedProportion(measures, value, probit, variance, site, more);
    }

    /** With the 95% interval of its sampling error alone. */
    Interval interval() {
        double reach = ObservationModel.Z_975 * Math.sqrt(variance);
        return Interval.of(
                value, Math.min(value, STANDARD.cdf(probit - reach)), Math.max(value, STANDARD.cdf(probit + reach)));
    }
}
