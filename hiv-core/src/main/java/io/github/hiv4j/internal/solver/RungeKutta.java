package io.github.hiv4j.internal.solver;

import io.github.hiv4j.internal.equations.Resolution;
import java.io.Serializable;

/** A way of solving differential equations. Its tableau is all that gradients need to know of it. */
public interface RungeKutta extends Method, Serializable {
    Tableau tableau();

    default Resolution resolution() {
        return Resolution.ADAPTIVE;
    }
}
