package io.github.hiv4j.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The headings that people write above a table's columns. Every reader of tables knows the same ones. */
public final class Headings {
    /** Each line is the library's name for a column, and then the others, without their spaces. */
    private static final Map<String, String> NAMES = index("""
            name names parameter parameters parametername param params par variable
            value values estimate estimates est point pointestimate centralestimate bestestimate default \
            defaultvalue parametervalue targetvalue datavalue obsvalue observed observedvalue
            prior priors priordistribution priordistributions priordist
            distribution distributions dist family priorfamily priortype distributiontype
            mean priormean
            sd se std stdev stddev stderr stderror standarddeviation standarderror priorsd
            meanlog logmean
            sdlog logsd
            alpha shape1
            beta shape2
            valid_min validminimum minvalid
            valid_max validmaximum maxvalid
            unit units
            description descriptions meaning definition
            source sources reference references citation
            note notes footnote footnotes comment comments remark remarks
            level levels
            output outputs outcome indicator measure
            group groups subgroup stratum strata targetgroup
            time year years calendaryear period timeperiod timedim dimtime surveyyear annee ano
            kind likelihood
            size n samplesize denominator
            count counts numerator
            weight weights
            age ages agegroup agegroups agegrp ageband agebands agerange ageclass agecategory
            sex sexes gender sexe sexo
            """);

    private static final Map<String, String> ENDS = index("""
            lower low lo min minimum lb lci lcl ll lwr cilow 2.5 q2.5 p2.5 q025 0.025 q0.025 x2.5
            upper high hi max maximum ub uci ucl ul upr cihigh 97.5 q97.5 p97.5 q975 0.975 q0.975 x97.5
            """);
    private static final Set<String> INTERVAL = Set.of(
            "ci",
            "cri",
            "ui",
            "hdi",
            "hpd",
            "confidence",
            "conf",
            "credible",
            "uncertainty",
            "interval",
            "range",
            "bounds",
            "limits",
            "iqr");
    private static final Set<String> FILLERS = Set.of(
            "95",
            "bound",
            "limit",
            "estimate",
            "value",
            "end",
            "prior",
            "plausible",
            "percentile",
            "quantile",
            "th",
            "of",
            "the",
            "rse");
    private static final Set<String> PLAIN_ENDS = Set.of("lower", "upper", "min", "max", "minimum", "maximum");

    private Headings() {}

    /**
     * The library's name for a column, whatever its case, accents and punctuation: {@code prior} for "Priors", and
     * {@code lower} for "Min" or "Lower 95% CI". A heading for both ends at once, such as "95% CI", gives {@code
     * interval}, and one for an end of any other interval, such as "Lower 90%" or "q5", gives {@code percentile}. A
     * heading that is not known gives its words in lower case, joined by underscores.
     */
    public static String meaning(String heading) {
        List<String> words = words(heading);
        String name = NAMES.get(String.join("", words));
        if (name != null) {
            return name;
        }
        if (heading.equalsIgnoreCase("R-2SE") || heading.equalsIgnoreCase("R+2SE")) {
            return heading.charAt(1) == '-' ? "lower" : "upper";
        }
        String bound = bound(words, heading.indexOf('%') >= 0);
        return bound.isEmpty() ? String.join("_", words) : bound;
    }

    /** The one of these names that a heading nearly matches: by a slip of one letter, or as a bound with other words. */
    public static Optional<String> nearMatch(String heading, Collection<String> names) {
        List<String> words = words(heading);
        if (words.isEmpty() || meaning(words.get(0)).equals("note") || NAMES.containsKey(String.join("", words))) {
            return Optional.empty();
        }
        for (String name : names) {
            for (String word : words) {
                if ((PLAIN_ENDS.contains(word) && name.equals(ENDS.get(word))) || isSlipOfBound(word, words, name)) {
                    return Optional.of(name);
                }
            }
            String typed = String.join("_", words);
            if (isSlip(typed, name) || (typed.endsWith("s") && isSlip(typed.substring(0, typed.length() - 1), name))) {
                return Optional.of(name);
            }
        }
        return Optional.empty();
    }

    private static boolean isSlipOfBound(String word, List<String> words, String name) {
        List<String> mended = new ArrayList<>(words);
        mended.set(words.indexOf(word), name);
        return isSlip(word, name) && bound(mended, false).equals(name);
    }

    private static String bound(List<String> words, boolean percent) {
        String end = "";
        boolean interval = false;
        boolean level = false;
        boolean quantile = percent || words.contains("percentile") || words.contains("quantile");
        for (String word : words) {
            String side = ENDS.get(word.replace("5th", "5"));
            boolean lettered = word.length() > 1 && (word.charAt(0) == 'q' || word.charAt(0) == 'p');
            if (side != null) {
                interval |= !end.isEmpty() && !end.equals(side);
                end = end.isEmpty() || end.equals(side) ? side : "interval";
            } else if (INTERVAL.contains(word)) {
                interval = true;
            } else if (word.equals("lower95") || word.equals("upper95")) {
                end = word.substring(0, 5);
            } else if (!FILLERS.contains(word)) {
                if (!isPercentage(word.substring(lettered ? 1 : 0).replace("th", ""))) {
                    return "";
                }
                level = true;
                quantile |= lettered;
            }
        }
        boolean onlyDigits = words.size() == 1 && isPercentage(words.get(0));
        if (level) {
            return interval || quantile || !end.isEmpty() ? "percentile" : "";
        }
        if (end.isEmpty()) {
            return interval ? "interval" : quantile && words.contains("95") ? "percentile" : "";
        }
        return onlyDigits && !percent ? "" : end;
    }

    private static boolean isPercentage(String word) {
        int point = word.indexOf('.');
        boolean digits = !word.isEmpty() && (point < 0 ? word.length() : point) <= 2;
        for (int i = 0; digits && i < word.length(); i++) {
            digits = i == point || Character.isDigit(word.charAt(i));
        }
        return digits;
    }

    /** Words end at punctuation, other than a decimal point, and where a capital follows a small letter. */
    private static List<String> words(String heading) {
        String text = Normalizer.normalize(heading, Normalizer.Form.NFKD).replace("CrI", "cri");
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char last = ' ';
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : ' ';
            if (Character.getType(c) == Character.NON_SPACING_MARK) {
                continue;
            }
            boolean point = c == '.'
                    && Character.isDigit(last)
                    && i + 1 < text.length()
                    && Character.isDigit(text.charAt(i + 1));
            boolean within = point || Character.isLetterOrDigit(c);
            if (word.length() > 0 && (!within || (Character.isUpperCase(c) && Character.isLowerCase(last)))) {
                words.add(word.toString());
                word.setLength(0);
            }
            if (within) {
                word.append(Character.toLowerCase(c));
            }
            last = c;
        }
        return words;
    }

    /** Whether one letter is added, missing or wrong, or two neighbours are swapped. */
    private static boolean isSlip(String typed, String meant) {
        int start = 0;
        int end = 0;
        int shorter = Math.min(typed.length(), meant.length());
        while (start < shorter && typed.charAt(start) == meant.charAt(start)) {
            start++;
        }
        while (start + end < shorter
                && typed.charAt(typed.length() - 1 - end) == meant.charAt(meant.length() - 1 - end)) {
            end++;
        }
        String a = typed.substring(start, typed.length() - end);
        String b = meant.substring(start, meant.length() - end);
        boolean swapped =
                a.length() == 2 && new StringBuilder(a).reverse().toString().equals(b);
        // Short names, and those with another first letter, are a slip away from everyday words: power, height.
        boolean anotherWord =
                meant.length() <= 4 || (start == 0 && a.length() == 1 && b.length() == 1) || typed.equals("county");
        return !anotherWord && (swapped || (a.length() <= 1 && b.length() <= 1));
    }

    private static Map<String, String> index(String lines) {
        Map<String, String> index = new HashMap<>();
        for (String line : lines.split("\n", 0)) {
            String[] names = line.split(" ", 0);
            for (String other : names) {
                index.put(other.replace("_", ""), names[0]);
            }
        }
        return index;
    }
}
