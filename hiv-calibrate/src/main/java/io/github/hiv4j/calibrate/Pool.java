package io.github.hiv4j.calibrate;

import io.github.hiv4j.calibrate.internal.posterior.Rejections;
import io.github.hiv4j.calibrate.internal.storage.StoredFit;
import io.github.hiv4j.calibrate.sampler.Sample;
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
        Sample pooled = new Sample();
        Rejections rejections = new Rejections();
        Table.Builder variants = Table.builder("variant", "method", "sets", "draws");
        Table.Builder priors = Table.builder("variant", "parameter", "prior");
        for (int i = 0; i < fits.size(); i++) {
            String name = names.get(i);
            Fit fit = fits.get(i);
            for (ParameterSet set : fit) {
                pooled.sets()
                        .add(template.withValues(
                                parameters.stream().mapToDouble(set::get).toArray()));
                pooled.note("variant", name);
            }
            fit.stored.found().columns().forEach((column, cells) -> {
                if (fits.stream()
                        .allMatch(other -> other.stored.found().columns().containsKey(column))) {
                    cells.forEach(cell -> pooled.note(column, cell));
                }
            });
            rejections.addAll("", fit.stored.rejections());
            fit.diagnostics().forEach((diagnostic, value) -> pooled.diagnose(name + ": " + diagnostic, value));
            fit.warnings().forEach(warning -> pooled.warn(name + ": " + warning));
            variants.row(name, fit.method(), fit.size(), fit.draws());
            fit.parameters().forEach(p -> p.prior().ifPresent(prior -> priors.row(name, p.name(), prior)));
        }
        pooled.tables().put("variants", variants.build());
        pooled.tables().put("variant_priors", priors.build());
        StoredFit first = fits.get(0).stored;
        List<Target> targets =
                fits.stream().flatMap(fit -> fit.targets().stream()).distinct().toList();
        return new Fit(
                new StoredFit(
                        first.version(),
                        first.model(),
                        first.seed(),
                        "a pool of " + fits.size() + " variants",
                        fits.stream().mapToLong(Fit::draws).sum(),
                        parameters.stream()
                                .map(parameter -> agreed(parameter, fits))
                                .toList(),
                        Targets.toTable(targets),
                        rejections,
                        pooled,
                        List.of()),
                targets);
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
