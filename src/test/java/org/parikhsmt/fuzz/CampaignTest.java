package org.parikhsmt.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.parikhsmt.fuzz.Findings.Source;
import org.parikhsmt.fuzz.Oracle.Opinion;
import org.parikhsmt.fuzz.Ruling.Grade;
import org.parikhsmt.fuzz.generate.Profile;
import org.parikhsmt.fuzz.script.CommandList;

class CampaignTest {
  @TempDir Path folder;

  @Test
  void everyEngineAgreesWithZ3() throws Exception {
    Rig rig = new Rig(folder, 2, () -> false);
    assertEquals(0, rig.fuzzer.generated(1, 1000, List.of(Profile.values())), rig::output);
    Tally tally = rig.fuzzer.tally();
    assertEquals(1000, tally.cases());
    assertEquals(0, tally.gaps(), rig::output);
    assertEquals(0, tally.total(Opinion.REFUSED), rig::output);
    long checks = List.of(Opinion.values()).stream().mapToLong(tally::total).sum();
    assertTrue(4 * tally.total(Opinion.SAT) >= checks, rig::output);
    assertTrue(4 * tally.total(Opinion.UNSAT) >= checks, rig::output);
    List<String> rows = new ArrayList<>(List.of(Examiner.VARIANTS, CountCheck.NAME));
    Contender.all(Duration.ZERO, 0, 0).forEach(subject -> rows.add(subject.name()));
    for (String row : rows) {
      assertTrue(tally.total(row, Grade.AGREED) >= 20, rig::output);
    }
  }

  /**
   * Here a completed array satisfies a clause through a quantifier that the first model did not.
   */
  @Test
  void eachCompletionOfAModelHasItsOwnQuantifiersChecked() throws Exception {
    Rig rig = new Rig(folder);
    assertEquals(
        0, rig.fuzzer.generated(7_029_352, 1, List.of(Profile.QUANTIFIED_ARRAYS)), rig::output);
  }

  @Test
  void everyProofIsValid() throws Exception {
    Rig rig = new Rig(folder, 2, () -> false);
    rig.fuzzer.checkProofs();
    assertEquals(0, rig.fuzzer.generated(1, 400, List.of(Profile.values())), rig::output);
    assertTrue(rig.fuzzer.tally().total(ProofCheck.NAME, Grade.AGREED) >= 120, rig::output);
  }

  @Test
  void aBugThatOnlyAVariantShowsIsFound() throws Exception {
    Subject sound = Contender.auto(Duration.ofSeconds(20), Long.MAX_VALUE, 0);
    Subject picky =
        Rig.subject(
            "picky",
            script ->
                script.text().contains("define-fun")
                    ? List.of(new Reply.Unsat(script.queries().get(0).optional(), false, "whim"))
                    : sound.run(script));
    Rig rig = new Rig(folder);
    assertTrue(rig.fuzzer.generated(0, 20, List.of(Profile.DEGENERATE), s -> List.of(picky)) > 0);
    assertEquals(0, rig.fuzzer.tally().total("picky", Grade.WRONG));
    assertTrue(rig.fuzzer.tally().total(Examiner.VARIANTS, Grade.WRONG) > 0);
    assertEquals(0, CommandList.parse(Files.readString(rig.saved().get(0))).assertions());
  }

  @Test
  void oneBugFillsOnlyAFewFiles() throws Exception {
    Subject broken = Rig.subject("broken", script -> List.of(new Reply.Crashed("always")));
    Rig rig = new Rig(folder);
    assertEquals(9, rig.fuzzer.generated(5, 9, List.of(Profile.DEGENERATE), s -> List.of(broken)));
    assertEquals(5, rig.saved().size());
    assertTrue(rig.output().endsWith("disagreements: 9\nseeds: 5 to 13\n"), rig::output);
  }

  @Test
  void aSolverThatNeverReturnsIsAFindingAndEndsTheCampaign() throws Exception {
    Tally tally = new Tally();
    Findings findings = new Findings(folder, tally, text -> {});
    Watchdog watchdog = new Watchdog(Duration.ZERO, findings);
    CompletableFuture<List<Reply>> never = new CompletableFuture<>();
    Subject stuck =
        watchdog.watch(new Source("case", "--seed 0"), Rig.subject("stuck", s -> never.join()));
    try {
      new Campaign(Long.MAX_VALUE, () -> false)
          .run(1, () -> number -> stuck.run(CommandList.parse("(check-sat)")), watchdog, () -> {});
    } finally {
      never.complete(List.of());
    }
    assertEquals(1, tally.disagreements());
    assertTrue(Files.readString(folder.resolve("hang-case.smt2")).endsWith("(check-sat)\n"));
  }

  @Test
  void aFailingCallSequenceIsSavedWithItsTrace() throws Exception {
    Rig rig = new Rig(folder);
    String trace = "p0.push()\ndisagreement: wrong size\n";
    assertEquals(1, rig.fuzzer.calls(0, 4, s -> new Fuzzer.Calls(s < 2, s == 3, 1, 2, trace)));
    assertTrue(Files.readString(folder.resolve("javasmt-calls-3.txt")).endsWith(trace));
    assertTrue(rig.output().contains("replay: parikh fuzz --javasmt --seed 3 --cases 1"));
    assertEquals(2, rig.fuzzer.tally().total("JavaSMT sequences", Grade.AGREED));
    assertEquals(8, rig.fuzzer.tally().total(Opinion.UNSAT));
  }

  @Test
  void comparesAUsersFiles(@TempDir Path inputs) throws Exception {
    List<String> texts =
        List.of(
            """
            (set-info :status sat)(declare-const |a b| Int)(declare-const and! Bool)
            (assert (! (> |a b| 3) :named |big one|))(check-sat)(get-value (|a b|))
            (push)(declare-const y Int)(assert (< y |a b| 2))(check-sat)(pop)
            (declare-const y Bool)(check-sat-assuming ((not y)))(exit)(check-sat)
            """,
            "(declare-const x Int)(assert (= (^ 2 0.5) x))(check-sat)",
            "(assert\n  (> 1 0)))",
            "(assert true)");
    List<Path> files = new ArrayList<>();
    for (String text : texts) {
      files.add(Files.writeString(inputs.resolve(files.size() + ".smt2"), text));
    }
    Rig rig = new Rig(folder);
    assertEquals(0, rig.fuzzer.files(files, 0), rig::output);
    String output = rig.output();
    assertTrue(output.contains("0.smt2: agreed on 3 checks"), output);
    assertTrue(output.contains("1.smt2: not confirmed: Parikh (error"), output);
    assertTrue(output.contains("2.smt2: not compared: line 2 column 11"), output);
    assertTrue(output.contains("3.smt2: not compared: no check-sat"), output);
    assertFalse(output.contains("DISAGREEMENT"), output);
  }
}
