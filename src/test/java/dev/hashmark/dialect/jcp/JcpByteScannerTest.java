package dev.hashmark.dialect.jcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JcpByteScannerTest {
  @ParameterizedTest
  @ValueSource(strings = {"/*if[A]", "x /*if_not[A] y", "//? if a {", "/*? a {*/", "/*$a$*/"})
  void aFileWithAMarkerIsParsed(String text) {
    assertThat(isMarked(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/*inlined*/", "/*if (a) b();*/", "//if[A]", "/*if", "/*i"})
  void aFileWithOnlyOrdinaryCommentsIsNot(String text) {
    assertThat(isMarked(text)).isFalse();
  }

  private static boolean isMarked(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new JcpByteScanner(bytes, bytes.length).scan().marked();
  }
}
