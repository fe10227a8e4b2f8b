import type { Language } from "./language.js";

const amount =
  "{unit, select, characters {{limit, number} Zeichen} " +
  "entries {{limit, plural, one {# Eintrag} other {# Einträge}}} other {{limit, plural, one {# Element} other {# Elemente}}}}";

export const german: Language = {
  phrases: {
    invalid_type: "falscher Typ (erwartet: {expected}; erhalten: {received})",
    invalid_value: "ungültiger Wert (erwartet: {expected}; erhalten: {received})",
    missing_key: "dieses Feld ist erforderlich",
    unknown_key: "dieses Feld ist unbekannt",
    duplicate_key: "dieses Feld ist mehrfach angegeben",
    not_multiple: "muss ein Vielfaches von {multipleOf, number, ::.####################} sein",
    not_unique: "dieser Wert kommt mehrfach vor",
    no_union_match: "passt zu keiner der erlaubten Formen (erwartet: {expected}; erhalten: {received})",
    ambiguous_union: "passt zu mehreren der erlaubten Formen",
    too_deep: "ist tiefer als {maxDepth, plural, one {# Ebene} other {# Ebenen}} verschachtelt",
    too_long: "der Text ist länger als {maxBytes, number} Byte",
    too_many_issues: "Prüfung nach {maxIssues, plural, one {# Fehler} other {# Fehlern}} abgebrochen",
    min: "muss mindestens {limit} sein",
    minExclusive: "muss größer als {limit} sein",
    minLength: `muss mindestens ${amount} enthalten`,
    max: "darf höchstens {limit} sein",
    maxExclusive: "muss kleiner als {limit} sein",
    maxLength: `darf höchstens ${amount} enthalten`,
    format:
      "{format, select, email {ungültige E-Mail-Adresse} url {ungültige URL} uuid {ungültige UUID} " +
      "date {ungültiges Datum} time {ungültige Uhrzeit} date_time {ungültiger Zeitpunkt} " +
      "ipv4 {ungültige IPv4-Adresse} ipv6 {ungültige IPv6-Adresse} hostname {ungültiger Hostname} " +
      "timezone {ungültige Zeitzone} base64 {ungültiger Base64-Text} bigint {ungültige Ganzzahl} " +
      "http_url {ungültiger Link} local_time {ungültige Uhrzeit} local_date_time {ungültiger Zeitpunkt} " +
      "duration {ungültige Dauer} other {ungültiges Format (erwartet: {expected})}}",
    pattern: "muss dem Muster {pattern} entsprechen",
    syntax: "Syntaxfehler",
    syntaxAt: "Syntaxfehler in Zeile {line}, Spalte {column}",
  },
  terms: {
    string: "Text",
    number: "Zahl",
    integer: "Ganzzahl",
    bigint: "Ganzzahl",
    boolean: "Wahrheitswert",
    object: "Objekt",
    array: "Liste",
    Date: "Datum",
    function: "Funktion",
    undefined: "nichts",
  },
};
