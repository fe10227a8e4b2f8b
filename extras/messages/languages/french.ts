import type { Language } from "./language.js";

const amount =
  "{unit, select, characters {{limit, plural, one {# caractère} other {# caractères}}} " +
  "entries {{limit, plural, one {# entrée} other {# entrées}}} other {{limit, plural, one {# élément} other {# éléments}}}}";

export const french: Language = {
  phrases: {
    invalid_type: "type incorrect (attendu : {expected} ; reçu : {received})",
    invalid_value: "valeur incorrecte (attendu : {expected} ; reçu : {received})",
    missing_key: "ce champ est obligatoire",
    unknown_key: "ce champ n’est pas reconnu",
    duplicate_key: "ce champ est fourni plusieurs fois",
    not_multiple: "doit être un multiple de {multipleOf, number, ::.####################}",
    not_unique: "cette valeur est en double",
    no_union_match: "ne correspond à aucune des formes admises (attendu : {expected} ; reçu : {received})",
    ambiguous_union: "correspond à plusieurs des formes admises",
    too_deep: "l’imbrication dépasse {maxDepth, plural, one {# niveau} other {# niveaux}}",
    too_long: "le texte dépasse {maxBytes, plural, one {# octet} other {# octets}}",
    too_many_issues: "vérification arrêtée après {maxIssues, plural, one {# erreur} other {# erreurs}}",
    min: "la valeur doit être supérieure ou égale à {limit}",
    minExclusive: "la valeur doit être supérieure à {limit}",
    minLength: `doit contenir au moins ${amount}`,
    max: "la valeur doit être inférieure ou égale à {limit}",
    maxExclusive: "la valeur doit être inférieure à {limit}",
    maxLength: `doit contenir au plus ${amount}`,
    format:
      "{format, select, email {adresse e-mail non valide} url {URL non valide} uuid {UUID non valide} " +
      "date {date non valide} time {heure non valide} date_time {date et heure non valides} " +
      "ipv4 {adresse IPv4 non valide} ipv6 {adresse IPv6 non valide} hostname {nom d’hôte non valide} " +
      "timezone {fuseau horaire non valide} base64 {texte base64 non valide} bigint {nombre entier non valide} " +
      "http_url {lien non valide} local_time {heure non valide} local_date_time {date et heure non valides} " +
      "duration {durée non valide} other {format incorrect (attendu : {expected})}}",
    pattern: "doit correspondre au motif {pattern}",
    syntax: "syntaxe incorrecte",
    syntaxAt: "syntaxe incorrecte à la ligne {line}, colonne {column}",
  },
  terms: {
    string: "texte",
    number: "nombre",
    integer: "nombre entier",
    bigint: "nombre entier",
    boolean: "booléen",
    object: "objet",
    array: "liste",
    Date: "date",
    function: "fonction",
    undefined: "rien",
  },
};
