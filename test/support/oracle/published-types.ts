/** Types from other people's packages, under names of one word. */
export const PUBLISHED = {
  packages: ["@types/geojson", "type-fest", "openapi-types"],
  declarations: `
import type * as Geo from "geojson";
import type { OpenAPI, OpenAPIV2, OpenAPIV3, OpenAPIV3_1 } from "openapi-types";
import type { PackageJson } from "type-fest";
type GeoJson = Geo.GeoJSON;
type Countries = Geo.FeatureCollection<Geo.Polygon | Geo.MultiPolygon, { name: string }>;
type OpenApi = OpenAPI.Document;
type OpenApi2 = OpenAPIV2.Document;
type OpenApi3 = OpenAPIV3.Document;
type OpenApi31 = OpenAPIV3_1.Document;`,
  types: ["GeoJson", "Countries", "PackageJson", "OpenApi", "OpenApi2", "OpenApi3", "OpenApi31"],
};
