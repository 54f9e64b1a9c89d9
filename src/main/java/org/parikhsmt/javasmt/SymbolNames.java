package org.parikhsmt.javasmt;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableBiMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JavaSMT's rules for names, which all of its backends share. */
final class SymbolNames {
  private static final Set<String> RESERVED =
      Set.of(
          " ! + - * / % = < > <= >= true false and or xor distinct let select store"
              .split(" ", -1));
  private static final Map<String, String> ESCAPES =
      Map.of("$", "$$", "|", "$pipe", "\\", "$backslash");
  private static final Map<String, String> MEANINGS = ImmutableBiMap.copyOf(ESCAPES).inverse();
  private static final Pattern SPECIAL = Pattern.compile("[$|\\\\]");
  private static final Pattern ESCAPED = Pattern.compile("\\$(\\$|pipe|backslash)");

  private SymbolNames() {}

  static boolean isValid(String name) {
    return !RESERVED.contains(name) && name.indexOf('|') < 0 && name.indexOf('\\') < 0;
  }

  static void check(String name) {
    checkArgument(
        isValid(name), "'%s' cannot be a name; FormulaManager.escape makes one of it", name);
  }

  static String escape(String name) {
    return RESERVED.contains(name) ? "$" + name : replace(name, SPECIAL, ESCAPES);
  }

  static String unescape(String name) {
    return name.startsWith("$") && RESERVED.contains(name.substring(1))
        ? name.substring(1)
        : replace(name, ESCAPED, MEANINGS);
  }

  private static String replace(String name, Pattern pattern, Map<String, String> images) {
    return pattern
        .matcher(name)
        .replaceAll(match -> Matcher.quoteReplacement(requireNonNull(images.get(match.group()))));
  }
}
