package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import groovy.lang.GroovyShell;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaMethod;
import io.github.hiv4j.input.BadInputException;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.codehaus.groovy.reflection.GeneratedMetaMethod;
import org.codehaus.groovy.runtime.GStringImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groovy gives every object methods of its own, such as {@code is}, and reserves words such as {@code in}. */
class GroovyNamesTest {
    private static final List<Method> PUBLIC = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("io.github.hiv4j").stream()
                    .filter(type -> !type.getPackageName().contains(".internal"))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                    .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                    .toList();

    /** Plain Groovy, with none of the command's set-up. */
    private static Object evaluate(String code) {
        return new GroovyShell().evaluate("""
                import io.github.hiv4j.agent.*
                import io.github.hiv4j.agent.demography.*
                import io.github.hiv4j.calibrate.*
                import io.github.hiv4j.compartment.*
                import io.github.hiv4j.expression.*
                import io.github.hiv4j.strata.*
                enum Sex { FEMALE, MALE }
                def sex = Dimension.of(Sex)
                def women = Group.of(Sex.FEMALE)
                def none = ParameterSet.defaults()
                """ + code);
    }

    /** The ways in which a script may call a method: with Java's types or Groovy's own, and with 0 to 2 varargs. */
    private static List<List<Class<?>>> calls(Method method) {
        List<Class<?>> declared = List.of(method.getParameterTypes());
        List<List<Class<?>>> calls = new ArrayList<>(List.of(declared));
        for (int count = 0; method.isVarArgs() && count <= 2; count++) {
            List<Class<?>> spread = new ArrayList<>(declared.subList(0, declared.size() - 1));
            spread.addAll(
                    Collections.nCopies(count, declared.get(declared.size() - 1).getComponentType()));
            calls.add(spread);
        }
        for (List<Class<?>> call : List.copyOf(calls)) {
            calls.add(call.stream().<Class<?>>map(GroovyNamesTest::literal).toList());
        }
        return calls;
    }

    private static Class<?> literal(Class<?> type) {
        if (type == String.class) {
            return GStringImpl.class;
        }
        return type == double.class
                ? BigDecimal.class
                : MethodType.methodType(type).wrap().returnType();
    }

    @Test
    void noCallOfAPublicMethodFallsToOneOfGroovysOwn() {
        List<String> taken = new ArrayList<>();
        Set<String> groovys = GroovySystem.getMetaClassRegistry().getMetaClass(Object.class).getMetaMethods().stream()
                .map(MetaMethod::getName)
                .collect(Collectors.toSet());
        assertThat(groovys).contains("is", "with", "find", "split", "any");
        for (Method method : PUBLIC) {
            if (Modifier.isStatic(method.getModifiers())
                    || Set.of("toString", "equals", "hashCode").contains(method.getName())) {
                continue;
            }
            MetaClass type = GroovySystem.getMetaClassRegistry().getMetaClass(method.getDeclaringClass());
            for (List<Class<?>> call : calls(method)) {
                if (groovys.contains(method.getName())
                        && type.pickMethod(method.getName(), call.toArray(Class<?>[]::new))
                                instanceof GeneratedMetaMethod) {
                    taken.add(method + " with " + call);
                }
            }
        }
        assertThat(PUBLIC).anyMatch(method -> method.getName().equals("is"));
        assertThat(taken).isEmpty();
    }

    @Test
    void everyPublicNameCanFollowADot() {
        Set<String> names = PUBLIC.stream().map(Method::getName).collect(Collectors.toSet());
        assertThat(names).contains("in", "trait", "record");
        String calls = names.stream()
                .map(name -> "spy." + name + "(1, 2, 3, 4, 5, 6)\n")
                .collect(Collectors.joining());
        Object called = new GroovyShell().evaluate("""
                class Spy {
                    def called = [] as Set
                    def methodMissing(String name, arguments) { called << name }
                }
                def spy = new Spy()
                """ + calls + "spy.called");
        assertThat(called).isEqualTo(names);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sex.is('female') == women",
                "sex.is(\"${'fe'}male\") == women",
                "sex.is(['female']) == women && sex.is(Sex.FEMALE) == women",
                "sex.is('female', 'male') == sex.is(['female', 'male']) && sex.is(*sex.levels()) != women",
                "sex.levels().collect(sex.&is)[0] == women && sex.levels().collect { sex.is(it) }[0] == women",
                "Dimension.of('stage', (1..2).collect { \"$it\" }).is(2).toString() == 'stage=2'",
                "sex.is(sex) && !sex.is(Dimension.of(Sex))",
                "@groovy.transform.CompileStatic Group f(Dimension d) { d.is('female') }; f(sex) == women",
                "(women | women.not()) == women.or(women.not()) && (women & women) == women.and(women)",
                "Route.any().to(women).recipient() == women",
                "People.in(women, sex).dimensions() == [sex]",
                "none.with('a', 0.5).with(ParameterSet.of([b: 2, \"${'c'}\": 0.25])).values() as List == [0.5d, 2d, 0.25d]",
                "Cell.empty().with('sex', 'female').toGroup().toString() == 'sex=female'",
                "Expression.by(sex, [female: 0.25, male: 1]).sum(sex).valueAt(0, none) == 1.25d",
                "Flow.named('f').split(Expression.by(sex, 0.5, 0.5), sex) instanceof Flow",
                "Cohort.of(10).trait(sex, 0.5, 0.5) instanceof Cohort.Builder",
                "Method.metropolis().steps([a: 0.1]) instanceof Metropolis"
            })
    void aFormMeansWhatItDoesInJava(String claim) {
        assertThat(evaluate(claim)).isEqualTo(true);
    }

    @Test
    void anUnknownLevelIsRefused() {
        assertThatThrownBy(() -> evaluate("sex.is('woman')")).isInstanceOf(BadInputException.class);
    }

    @Test
    void theCommandCountsALevel(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("women.groovy"), """
                def sex = Dimension.of('sex', 'female', 'male')
                def model = Model.builder()
                        .population(Population.builder().size(1000).stratify(sex, 0.6, 0.4).build())
                        .output(Output.of('women', People.in(sex.is('female'))))
                        .build()
                Simulation.of(model).from(2000).to(2001).outputs('women')
                """);
        assertThat(Outcome.of("simulate", script).out()).contains("women,all,2000,600");
    }
}
