export interface Order {
  id: string;
  status: "pending" | "paid" | "shipped" | "cancelled";
  currency: "EUR" | "USD" | "GBP";
  customer: Customer;
  shippingAddress: Address;
  items: OrderItem[];
  totalAmount: number;
  couponCode: string | null;
  note?: string;
}

export interface Customer {
  id: number;
  fullName: string;
  email: string;
  phone?: string;
}

export interface Address {
  street: string;
  city: string;
  postalCode: string;
  region: string | null;
}

export interface OrderItem {
  sku: string;
  title: string;
  quantity: number;
  unitPrice: number;
  discount: number | null;
  giftWrap?: boolean;
}
