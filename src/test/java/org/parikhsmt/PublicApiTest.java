package org.parikhsmt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds the line between what users may rely on and what is internal. */
class PublicApiTest {
  private static final Set<String> PUBLIC = Set.of("org.parikhsmt", "org.parikhsmt.javasmt");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Solver.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void noSignatureNamesAnInternalType() {
    Set<String> named = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      if (PUBLIC.contains(type.getPackageName()) && visible(type.getModifiers())) {
        type.getAllClassesSelfIsAssignableTo().forEach(c -> named.add(c.getPackageName()));
        for (JavaMember member : type.getMembers()) {
          if (visible(member.getModifiers())) {
            member.getAllInvolvedRawTypes().forEach(c -> named.add(c.getPackageName()));
          }
        }
      }
    }
    named.removeIf(name -> !name.startsWith("org.parikhsmt"));
    assertEquals(PUBLIC, named);
  }

  @Test
  void theBackendUsesOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("org.parikhsmt.javasmt")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.parikhsmt.*..")
                .and(JavaClass.Predicates.resideOutsideOfPackage("org.parikhsmt.javasmt")))
        .check(CLASSES);
  }

  private static boolean visible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
