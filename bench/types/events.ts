interface Logged<Type extends string> {
  type: Type;
  at: number;
}

export type ShopEvent =
  | (Logged<"visit"> & { url: string; referrer: string | null })
  | (Logged<"click"> & { x: number; y: number; target: string })
  | (Logged<"scroll"> & { offset: number })
  | (Logged<"search"> & { query: string; hits: number })
  | (Logged<"signUp"> & { user: string; newsletter: boolean })
  | (Logged<"logIn"> & { user: string; method: "password" | "passkey" })
  | (Logged<"logOut"> & { user: string })
  | (Logged<"add"> & { sku: string; quantity: number })
  | (Logged<"remove"> & { sku: string })
  | (Logged<"purchase"> & { order: string; amount: number })
  | (Logged<"refund"> & { order: string; amount: number; reason: string })
  | (Logged<"error"> & { message: string; fatal: boolean });
