package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.parikhsmt.fuzz.FlawedSolver.Flaw;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.generate.FuzzCase;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.fuzz.script.CommandList;

class PlantedBugsTest {
  private static final List<Profile> LINEAR =
      List.of(Profile.EQUATIONS, Profile.PLANTED, Profile.BIG, Profile.DEGENERATE);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void findsShrinksAndReplays(Flaw flaw) throws Exception {
    List<Subject> flawed = List.of(new FlawedSolver(flaw));
    Rig[] rig = new Rig[1];
    rig[0] = new Rig(folder, 1, () -> rig[0].fuzzer.tally().disagreements() > 0);
    assertEquals(1, rig[0].fuzzer.generated(0, 2000, LINEAR, seed -> flawed), rig[0]::output);

    String text = Files.readString(rig[0].saved().get(0));
    CommandList small = CommandList.parse(text);
    assertTrue(small.assertions() <= 3, text);
    try (Oracle oracle = new Oracle(Duration.ofSeconds(20), false)) {
      Judge judge = new Judge(oracle, true);
      assertTrue(Ruling.fault(judge.judge(FuzzCase.of(small), flawed)).isPresent(), text);
      List<Subject> mended = List.of(new FlawedSolver(Flaw.NONE));
      assertFalse(Ruling.fault(judge.judge(FuzzCase.of(small), mended)).isPresent(), text);
    }

    Matcher replay = Pattern.compile("--profile (\\S+) --seed (\\d+) --cases 1").matcher(text);
    assertTrue(replay.find(), text);
    List<Profile> profile =
        LINEAR.stream().filter(p -> p.toString().equals(replay.group(1))).toList();
    long seed = Long.parseLong(replay.group(2));
    assertEquals(1, new Rig(folder).fuzzer.generated(seed, 1, profile, unused -> flawed));
  }

  @Test
  void theSameSolverWithoutABugPasses() throws Exception {
    Rig rig = new Rig(folder);
    List<Subject> sound = List.of(new FlawedSolver(Flaw.NONE));
    assertEquals(0, rig.fuzzer.generated(0, 300, LINEAR, seed -> sound), rig::output);
    Tally tally = rig.fuzzer.tally();
    assertTrue(tally.total("flawed", Grade.AGREED) > 50, rig::output);
    assertTrue(tally.total("flawed", Grade.UNKNOWN) > 0, rig::output);
    assertTrue(tally.gaps() > 0, rig::output);
    assertTrue(rig.output().contains("unknown (too many states); Z3: sat"), rig::output);
  }
}
