package io.github.hiv4j;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the modules to docs/architecture.md. */
class ArchitectureTest {
    private static final String BASE = "io.github.hiv4j";
    private static final Pattern MODULE = Pattern.compile(".*/hiv-([a-z]+)/");
    private static final Map<String, Set<String>> NEEDS = Map.of(
            "core", Set.of(),
            "mixing", Set.of("core"),
            "calibrate", Set.of("core"),
            "io", Set.of("core"),
            "report", Set.of("core"),
            "models", Set.of("core", "mixing", "calibrate", "io"),
            "spectrum", Set.of("core", "calibrate"),
            "examples", Set.of("core", "mixing", "calibrate", "io", "report", "models", "spectrum"));
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(location -> !location.matches(Pattern.compile(".*/test(-classes)?/io/.*")))
            .importPackages(BASE);
    private static final JavaClasses LIBRARY =
            ALL.that(describe("are in the library", type -> !module(type).equals("examples")));

    private static String module(JavaClass type) {
        Matcher found = MODULE.matcher(type.getSource().orElseThrow().getUri().toString());
        assertThat(found.find()).as(type.getName()).isTrue();
        return found.group(1);
    }

    @Test
    void aModuleUsesOnlyThePublicApiOfThoseItNeeds() {
        assertThat(ALL.stream().map(ArchitectureTest::module).distinct())
                .containsExactlyInAnyOrderElementsOf(NEEDS.keySet());
        List<String> faults = new ArrayList<>();
        for (JavaClass type : ALL) {
            for (Dependency use : type.getDirectDependenciesFromSelf()) {
                JavaClass used = use.getTargetClass().getBaseComponentType();
                if (ALL.contain(used.getName())
                        && !module(used).equals(module(type))
                        && (!NEEDS.get(module(type)).contains(module(used))
                                || used.getPackageName().contains(".internal"))) {
                    faults.add(use.getDescription());
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void noPackageIsSplitBetweenModules() {
        assertThat(ALL.stream()
                        .collect(Collectors.groupingBy(
                                JavaClass::getPackageName,
                                Collectors.mapping(ArchitectureTest::module, Collectors.toSet()))))
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching(BASE + ".(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void theLibraryNeitherPrintsNorExits() {
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
        noClasses().should().callMethod(System.class, "exit", int.class).check(LIBRARY);
    }

    @Test
    void theLibraryHasNoStaticVariables() {
        assertThat(LIBRARY.stream().flatMap(type -> type.getFields().stream()))
                .filteredOn(field -> field.getModifiers().contains(JavaModifier.STATIC))
                .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
    }

    @Test
    void publicSignaturesShowNothingInternalOrGenerated() {
        List<String> faults = LIBRARY.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.getPackageName().contains(".internal"))
                .filter(type -> type.getEnclosingClass()
                        .map(outer -> outer.getModifiers().contains(JavaModifier.PUBLIC))
                        .orElse(true))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(member -> member.getAllInvolvedRawTypes().stream()
                        .anyMatch(used -> used.getName().matches(".*(\\.internal\\.|\\.Immutable|commons\\.math3).*")))
                .map(Object::toString)
                .toList();
        assertThat(faults).isEmpty();
    }
}
