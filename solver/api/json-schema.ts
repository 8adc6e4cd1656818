import { z } from 'zod';
import { projectSchema } from '../project/schema';

/** Many validators know no Unicode properties. */
const NO_CONTROL = String.raw`[^\u0000-\u001f\u007f-\u009f]`;

/** For editors and other programs. Rules that span several keys are left to `freshet check`. */
export function projectJsonSchema() {
  const schema = z.toJSONSchema(projectSchema, {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema }) {
      jsonSchema.pattern &&= jsonSchema.pattern.replace('\\P{Cc}', NO_CONTROL);
    },
  });
  return { title: 'Freshet project', ...schema };
}
