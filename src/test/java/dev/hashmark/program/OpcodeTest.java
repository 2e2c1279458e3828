package dev.hashmark.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpcodeTest {
  private static Stream<Class<?>> leaves(Class<?> type) {
    return type.isInterface()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(OpcodeTest::leaves)
        : Stream.of(type);
  }

  @Test
  void eachTypeOfInstructionHasItsOwnOpcode() {
    assertThat(Opcode.values())
        .extracting("type")
        .containsExactlyInAnyOrderElementsOf(leaves(Op.class).distinct().toList());
  }
}
