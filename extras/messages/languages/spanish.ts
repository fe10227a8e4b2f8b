import type { Language } from "./language.js";

const amount =
  "{unit, select, characters {{limit, plural, one {# carácter} other {# caracteres}}} " +
  "entries {{limit, plural, one {# entrada} other {# entradas}}} other {{limit, plural, one {# elemento} other {# elementos}}}}";

export const spanish: Language = {
  phrases: {
    invalid_type: "tipo incorrecto (se esperaba: {expected}; se recibió: {received})",
    invalid_value: "valor no válido (se esperaba: {expected}; se recibió: {received})",
    missing_key: "este campo es obligatorio",
    unknown_key: "este campo no se reconoce",
    duplicate_key: "este campo aparece más de una vez",
    not_multiple: "debe ser múltiplo de {multipleOf, number, ::.####################}",
    not_unique: "este valor está repetido",
    no_union_match: "no coincide con ninguna de las formas admitidas (se esperaba: {expected}; se recibió: {received})",
    ambiguous_union: "coincide con varias de las formas admitidas",
    too_deep: "el anidamiento supera {maxDepth, plural, one {# nivel} other {# niveles}}",
    too_long: "el texto supera {maxBytes, plural, one {# byte} other {# bytes}}",
    too_many_issues: "la comprobación se detuvo tras {maxIssues, plural, one {# error} other {# errores}}",
    min: "debe ser como mínimo {limit}",
    minExclusive: "debe ser mayor que {limit}",
    minLength: `debe tener al menos ${amount}`,
    max: "debe ser como máximo {limit}",
    maxExclusive: "debe ser menor que {limit}",
    maxLength: `debe tener como máximo ${amount}`,
    format:
      "{format, select, email {dirección de correo no válida} url {URL no válida} uuid {UUID no válido} " +
      "date {fecha no válida} time {hora no válida} date_time {fecha y hora no válidas} " +
      "ipv4 {dirección IPv4 no válida} ipv6 {dirección IPv6 no válida} hostname {nombre de host no válido} " +
      "timezone {zona horaria no válida} base64 {texto base64 no válido} bigint {número entero no válido} " +
      "http_url {enlace no válido} local_time {hora no válida} local_date_time {fecha y hora no válidas} " +
      "duration {duración no válida} other {formato no válido (se esperaba: {expected})}}",
    pattern: "debe coincidir con el patrón {pattern}",
    syntax: "error de sintaxis",
    syntaxAt: "error de sintaxis en la línea {line}, columna {column}",
  },
  terms: {
    string: "texto",
    number: "número",
    integer: "número entero",
    bigint: "número entero",
    boolean: "booleano",
    object: "objeto",
    array: "lista",
    Date: "fecha",
    function: "función",
    undefined: "nada",
  },
};
