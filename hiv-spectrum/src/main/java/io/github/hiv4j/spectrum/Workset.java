package io.github.hiv4j.spectrum;

import io.github.hiv4j.result.Warning;
import java.util.List;
import java.util.Optional;

/**
 * What EPP, the program that fits incidence for Spectrum, kept in a file.
 *
 * @param concentrated whether the epidemic is modelled in risk groups, and not as a generalised one in regions
 * @param sets the data of each region or risk group
 * @param pooled the data for one curve: those of the only region, or of all pooled. Risk groups cannot be pooled
 * @param warnings the data that are left out or assumed, which matter to a fit alone
 */
public record Workset(
        boolean concentrated, List<Surveillance> sets, Optional<Surveillance> pooled, List<Warning> warnings) {

    /** Copies the lists. */
    public Workset {
        sets = List.copyOf(sets);
        warnings = List.copyOf(warnings);
    }
}
