package core.records;

public record Guest(String name) {}
