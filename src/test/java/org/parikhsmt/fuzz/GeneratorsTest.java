package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.fuzz.generate.Variants;
import org.parikhsmt.fuzz.script.CommandList;

class GeneratorsTest {
  @ParameterizedTest
  @EnumSource
  void z3ReadsEveryCaseFindsBothVerdictsAndKeepsThemOnVariants(Profile profile) {
    List<Opinion> seen = new ArrayList<>();
    try (Oracle oracle = new Oracle(Duration.ofMillis(100), true)) {
      for (long seed = 0; seed < 25; seed++) {
        CommandList script = profile.generate(seed).script();
        assertEquals(script.text(), profile.generate(seed).script().text());
        CommandList variant = Variants.of(script, seed);
        List<Opinion> before = script.queries().stream().map(oracle::decide).toList();
        List<Opinion> after = variant.queries().stream().map(oracle::decide).toList();
        assertEquals(before.size(), after.size());
        for (int i = 0; i < before.size(); i++) {
          assertNotEquals(Opinion.REFUSED, before.get(i), script::text);
          assertNotEquals(Opinion.REFUSED, after.get(i), variant::text);
          if (before.get(i).decided() && after.get(i).decided()) {
            assertEquals(before.get(i), after.get(i), variant::text);
          }
        }
        seen.addAll(before);
      }
    }
    assertTrue(Collections.frequency(seen, Opinion.SAT) >= 2, seen::toString);
    assertTrue(Collections.frequency(seen, Opinion.UNSAT) >= 2, seen::toString);
  }

  @Test
  void aMixedCampaignUsesEveryProfileAndEveryConstruct() {
    Set<Profile> used = EnumSet.noneOf(Profile.class);
    StringBuilder text = new StringBuilder();
    for (long seed = 0; seed < 2000; seed++) {
      Profile profile = Profile.choose(List.of(Profile.values()), seed);
      used.add(profile);
      text.append(profile.generate(seed).script().text());
    }
    assertEquals(EnumSet.allOf(Profile.class), used);
    String operators =
        "ite xor => distinct div mod abs _ let ! define-fun define-const push pop"
            + " reset-assertions check-sat-assuming";
    for (String operator : operators.split(" ", -1)) {
      assertTrue(text.indexOf("(" + operator) >= 0, operator);
    }
    for (String number : List.of("2147483648", "9223372036854775808", "1" + "0".repeat(30))) {
      assertTrue(text.indexOf(number) >= 0, number);
    }
  }
}
