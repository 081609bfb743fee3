export { handleAuthRequest as GET, handleAuthRequest as POST } from "@/lib/web/next-auth";
