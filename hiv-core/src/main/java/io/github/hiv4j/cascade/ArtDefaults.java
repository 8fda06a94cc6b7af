package io.github.hiv4j.cascade;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.progression.NaturalHistory;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.Group;

/** The defaults of {@link Art}. They are parameters, so that descriptions and reports show where each comes from. */
final class ArtDefaults {
    private static final String ESWATINI = "the eSwatini model of Knight and Mishra 2022";
    private static final String SPECTRUM = "rounded from Malawi's 2024 Spectrum file";

    static final Parameter INTERRUPTION = rate("art_interruption_rate", 0.05, "interruption of ART")
            .source(SPECTRUM)
            .assumed();
    static final Parameter RETURN =
            rate("art_return_rate", 1, "return to ART after an interruption").source(ESWATINI);
    static final Parameter REBOUND =
            rate("viral_rebound_rate", 0.05, "loss of viral suppression on ART").assumed();
    static final Parameter RESUPPRESSION =
            rate("resuppression_rate", 1, "viral suppression after a rebound").assumed();
    static final Parameter RECOVERY = rate("cd4_recovery_rate", 0.15, "recovery by one stage while suppressed")
            .source(ESWATINI);
    static final Parameter INFECTIOUSNESS = rate(
                    "unsuppressed_infectiousness", 0.25, "relative infectiousness on ART without suppression")
            .unit("")
            .source(ESWATINI + ", prior mean");

    private ArtDefaults() {}

    static Expression deathRate(Dimension stages, Group early) {
        if (!stages.levels().equals(NaturalHistory.byCd4().stages().levels())) {
            throw new BadInputException("ART has no default death rates for the stages " + stages.levels()
                    + ". Give them with deathRate(early, later).");
        }
        Group low = stages.is("cd4_under_200");
        Expression advanced = death("art_later_death_rate_under_200", 0.02, "later, CD4 under 200")
                .except(early, death("art_early_death_rate_under_200", 0.16, "first six months, CD4 under 200"));
        // Untreated, these stages have no deaths before the last, so an early excess would make starting ART look
        // harmful.
        return death("art_death_rate", 0.005, "CD4 200 or more").except(low, advanced);
    }

    private static Parameter death(String name, double perYear, String who) {
        return rate(name, perYear, "death from HIV on ART: " + who)
                .source(SPECTRUM + ", ages 25-34")
                .assumed();
    }

    private static Parameter rate(String name, double perYear, String meaning) {
        return Parameter.named(name)
                .value(perYear)
                .unit("per year")
                .description(meaning)
                .validBetween(0, Double.POSITIVE_INFINITY);
    }
}
