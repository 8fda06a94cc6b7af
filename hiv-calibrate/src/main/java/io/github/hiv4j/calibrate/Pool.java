package io.github.hiv4j.calibrate;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.result.Table;
import java.util.List;

/** Joins the fits of several variants into one. */
final class Pool {
    private Pool() {}

    static Fit of(List<String> names, List<Fit> fits, List<Parameter> declared) {
        List<Parameter> parameters = declared.stream()
                .filter(parameter -> fits.stream().anyMatch(fit -> fit.names().contains(parameter.name())))
                .toList();
        ParameterSet template =
                ParameterSet.of(parameters.stream().map(Parameter::name).toList(), new double[parameters.size()]);
        Draft pooled = new Draft(fits.stream().mapToLong(Fit::draws).sum(), new Tally());
        Table.Builder variants = Table.builder("variant", "method", "sets", "draws");
        Table.Builder priors = Table.builder("variant", "parameter", "prior");
        for (int i = 0; i < fits.size(); i++) {
            String name = names.get(i);
            Fit fit = fits.get(i);
            for (ParameterSet set : fit) {
                pooled.sets.add(template.withValues(
                        parameters.stream().mapToDouble(set::get).toArray()));
                pooled.note("variant", name);
            }
            fit.found().columns.forEach((column, cells) -> {
                if (fits.stream().allMatch(other -> other.found().columns.containsKey(column))) {
                    cells.forEach(cell -> pooled.note(column, cell));
                }
            });
            pooled.rejections.addAll("", fit.found().rejections);
            fit.diagnostics().forEach((diagnostic, value) -> pooled.diagnose(name + ": " + diagnostic, value));
            fit.warnings().forEach(warning -> pooled.warnings.add(name + ": " + warning));
            variants.row(name, fit.method(), fit.size(), fit.draws());
            fit.parameters().forEach(p -> p.prior().ifPresent(prior -> priors.row(name, p.name(), prior)));
        }
        pooled.tables.put("variants", variants.build());
        pooled.tables.put("variant_priors", priors.build());
        Fit.Origin first = fits.get(0).origin();
        return new Fit(
                new Fit.Origin("a pool of " + fits.size() + " variants", first.seed(), first.model(), first.version()),
                parameters.stream().map(parameter -> agreed(parameter, fits)).toList(),
                fits.stream().flatMap(fit -> fit.targets().stream()).distinct().toList(),
                pooled);
    }

    /** The parameter as all variants had it, or without a prior if they differed. */
    private static Parameter agreed(Parameter declared, List<Fit> fits) {
        List<Parameter> used = fits.stream()
                .map(fit -> fit.parameters().stream()
                        .filter(parameter -> parameter.name().equals(declared.name()))
                        .findFirst()
                        .orElse(declared))
                .toList();
        return used.stream().map(Parameter::prior).distinct().count() == 1
                ? used.get(0)
                : declared.fixedAt(declared.value());
    }
}
