package io.github.hiv4j.models.peru;

import static io.github.hiv4j.models.peru.Inputs.AGE;
import static io.github.hiv4j.models.peru.Inputs.RISK;
import static io.github.hiv4j.models.peru.Inputs.ROLE;
import static io.github.hiv4j.models.peru.Inputs.STAGE;
import static io.github.hiv4j.models.peru.Inputs.TABLE;
import static io.github.hiv4j.models.peru.Inputs.input;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.mixing.Balancing;
import io.github.hiv4j.mixing.Mixing;
import io.github.hiv4j.transmission.Kernel;
import io.github.hiv4j.transmission.Partnership;

/** Who has sex with whom, and the risk of it. */
final class Sex {
    private Sex() {}

    static Partnership partnerships() {
        return Partnership.builder("sex")
                .partnersPerYear(TABLE.matching("partners.{risk}_{age}", RISK, AGE)
                        .times(TABLE.matching("partner_factor_{risk}", RISK)))
                .mixing(byRiskAndAge().times(Mixing.byRole(ROLE, input("role_a"), input("role_b"), input("role_c"))))
                .kernel(Kernel.binomial(input("beta"))
                        .acts(acts().times(input("activity", STAGE).ofPartner()))
                        .positions(input("receptive_share", ROLE, ROLE.partner()), input("receptive_risk"))
                        .protectedBy("condoms", input("condom_use"), input("condom_efficacy")))
                .build();
    }

    private static Mixing byRiskAndAge() {
        Expression reported = TABLE.matching(
                "mixing.{risk}_{age}.{partner_risk}_{partner_age}", RISK, AGE, RISK.partner(), AGE.partner());
        return Mixing.given(reported, RISK, AGE).balancedBy(Balancing.cutLargerSide());
    }

    private static Expression acts() {
        return Expression.by(
                RISK,
                Expression.by(RISK.partner(), input("acts_low_low"), input("acts_mixed")),
                Expression.by(RISK.partner(), input("acts_mixed"), input("acts_high_high")));
    }
}
