package lib;

public record Person(String name) {}
