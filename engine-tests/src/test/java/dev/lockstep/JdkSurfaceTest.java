package dev.lockstep;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;

/** A change of import must leave code compiling, whichever JDK it was written for. */
class JdkSurfaceTest {
  @Test
  void patternHasEveryMemberOfTheRunningJdk() throws IllegalAccessException {
    assertThat(members(Pattern.class)).containsAll(members(java.util.regex.Pattern.class));
  }

  @Test
  void matcherHasExactlyTheMembersOfJdk25AndAQuota() throws IllegalAccessException {
    List<String> expected = members(java.util.regex.Matcher.class);
    expected.add("implements dev.lockstep.NamedMatchResult");
    expected.add("public dev.lockstep.Matcher useQuota(dev.lockstep.Quota)");
    if (Runtime.version().feature() < 20) {
      expected.add("public boolean hasMatch()");
      expected.add("public java.util.Map<java.lang.String, java.lang.Integer> namedGroups()");
    }
    assertThat(members(Matcher.class)).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void matchResultsAnswerTheMethodsOfNewerJdks() throws ReflectiveOperationException {
    Matcher matcher = Pattern.compile("(?<key>\\w+)=(?<value>\\d)?").matcher(" port=");
    MatchResult none = matcher.toMatchResult();
    MatchResult result = matcher.results().findFirst().orElseThrow();
    Class<?> api = Runtime.version().feature() >= 20 ? MatchResult.class : result.getClass();

    assertThat(api.getMethod("hasMatch").invoke(none)).isEqualTo(false);
    assertThat(api.getMethod("hasMatch").invoke(result)).isEqualTo(true);
    assertThat(api.getMethod("namedGroups").invoke(result)).isEqualTo(Map.of("key", 1, "value", 2));
    assertThat(api.getMethod("group", String.class).invoke(result, "key")).isEqualTo("port");
    assertThat(api.getMethod("group", String.class).invoke(result, "value")).isNull();
    assertThat(api.getMethod("start", String.class).invoke(result, "key")).isEqualTo(1);
    assertThat(api.getMethod("end", String.class).invoke(result, "key")).isEqualTo(5);
  }

  @Test
  void namedGroupsAreReadFromAResultOnEveryJdk() {
    Matcher matcher = Pattern.compile("(?<key>\\w+)=(?<value>\\d)?").matcher("a=1 b=");

    assertThat(matcher.results().map(NamedMatchResult::of).map(match -> match.group("value")))
        .containsExactly("1", null);
    assertThat(matcher.replaceAll(match -> NamedMatchResult.of(match).group("key")))
        .isEqualTo("a b");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NamedMatchResult.of(java.util.regex.Pattern.compile("").matcher("")))
        .withMessageContaining("java.util.regex.Matcher");
  }

  private static List<String> members(Class<?> type) throws IllegalAccessException {
    List<String> members = new ArrayList<>();
    for (Type implemented : type.getGenericInterfaces()) {
      members.add("implements " + implemented.getTypeName());
    }
    for (Field field : type.getFields()) {
      members.add(field.getName() + " = " + field.get(null));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass() != Object.class) {
        members.add(signature(method));
      }
    }
    return members;
  }

  private static String signature(Method method) {
    String parameters =
        Arrays.stream(method.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(joining(", "));
    return "%s %s %s(%s)"
        .formatted(
            Modifier.toString(method.getModifiers()),
            method.getGenericReturnType().getTypeName(),
            method.getName(),
            parameters)
        .replace("java.util.regex.Pattern", "dev.lockstep.Pattern")
        .replace("java.util.regex.Matcher", "dev.lockstep.Matcher");
  }
}
