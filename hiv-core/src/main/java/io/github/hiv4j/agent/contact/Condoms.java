package io.github.hiv4j.agent.contact;

import io.github.hiv4j.agent.Step;
import io.github.hiv4j.agent.World;
import io.github.hiv4j.agent.state.Draws;
import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.input.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The step {@code condoms}: which acts are protected, each independently. Each setter returns a changed copy. */
public final class Condoms implements Step {
    private static final long serialVersionUID = 1;

    private final Map<String, Regression> byLayer;

    private Condoms(Map<String, Regression> byLayer) {
        this.byLayer = byLayer;
    }

    /** No condoms yet. In a layer that no setter names, none is used. */
    public static Condoms none() {
        return new Condoms(Map.of());
    }

    /** In these layers, the regression gives the log odds that an act is protected. */
    public Condoms logistic(Regression logOdds, String... layers) {
        Map<String, Regression> more = new LinkedHashMap<>(byLayer);
        if (layers.length == 0) {
            throw new BadInputException("A rule for condoms names no layer. Give the layers that it is for.");
        }
        for (String layer : layers) {
            if (more.put(layer, logOdds) != null) {
                throw new BadInputException("The layer '" + layer + "' has two rules for condoms. Remove one.");
            }
        }
        return new Condoms(more);
    }

    /** In these layers, this share of acts is protected, from 0 to 1. */
    public Condoms inShare(Expression share, String... layers) {
        Expression checked = share.checkedAsProbability("the share of acts with a condom");
        // Log odds must be finite, even at 0 and 1.
        Expression odds = checked.max(1e-15).div(checked.complement().max(1e-15));
        return logistic(Regression.intercept(odds.log()), layers);
    }

    /** {@link #inShare(Expression, String[])} with a plain number. */
    public Condoms inShare(double share, String... layers) {
        return inShare(Expression.of(share), layers);
    }

    @Override
    public String name() {
        return "condoms";
    }

    @Override
    public void checkAmong(List<String> steps, Problems problems) {
        int transmission = steps.indexOf("transmission");
        if (transmission >= 0 && transmission < steps.indexOf(name())) {
            problems.add("Condoms come after transmission, so they would protect nobody. Put them before it.");
        }
    }

    @Override
    public Action bind(World world, Draws random) {
        Map<String, Encounters> layers = new LinkedHashMap<>();
        Encounters.in(world).forEach(layer -> layers.put(layer.ties().name(), layer));
        byLayer.forEach((name, regression) -> {
            Encounters layer = layers.get(name);
            if (layer == null) {
                throw new BadInputException(Problems.unknown("layer with acts", name, layers.keySet()));
            }
            layer.useCondoms(regression);
        });
        return () -> layers.values().forEach(layer -> layer.drawCondoms(random));
    }
}
