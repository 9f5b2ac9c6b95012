// The entry of the library's workers in a browser. Unlike worker.ts it leaves out the readers and the views.
import { serve } from "./serve";
import { solving } from "./solving";

serve(() => solving);
